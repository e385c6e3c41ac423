import type { Draft, EventType, Run } from '@eventloom/core';
import { findFunnels, type Funnel } from './funnels-service.js';

/** The sorted drafts of an event. What opens a session is drafted last of all, so each session's first stands for it. */
export function draftsOf(type: EventType, drafts: readonly Draft[], run: Run): Draft[] {
  if (!type.settings.isSessionStartEvent) return drafts.filter((draft) => draft.type.name === type.name);
  return drafts.filter(({ timeMs }, i) => i === 0 || timeMs - drafts[i - 1].timeMs > run.model.sessionTimeoutMs);
}

export const eventsOf = ({ sequence, exclusionEvents }: Funnel) => [...sequence, ...exclusionEvents];

export const funnelsWith = (name: string, run: Run): Funnel[] =>
  findFunnels(run)?.funnels.filter((funnel) => eventsOf(funnel).includes(name)) ?? [];

/** Whether the event comes up in ordinary visits: on its own, or in a funnel that repeats. */
export const isRepeating = ({ name, weight }: EventType, run: Run) =>
  weight > 0 || funnelsWith(name, run).some((funnel) => !funnel.isFirstFunnel);

/** The events whose volume moves with this one's: itself, and the rest of its funnels. */
export const companionsOf = (name: string, run: Run) => [
  name,
  ...funnelsWith(name, run).flatMap((funnel) => (funnel.isFirstFunnel ? [] : eventsOf(funnel))),
];

const SLOW_HOURS = 6;

/** Says so if the later steps of one of these funnels may fall on the other side of a story's start or end. */
export const lagOf = (funnels: readonly Funnel[]) =>
  funnels.some(({ timeToConvert }) => timeToConvert >= SLOW_HOURS)
    ? "a funnel's later steps come long after its first"
    : undefined;

/** The outcome that is an event's volume, or with `*` that of all visits. */
export const volumeOf = (name: string) => `volume:${name}`;

/** The outcome of having an event outside its funnels. */
export const straysOf = (name: string) => `strays:${name}`;

/** What moves when an event is added anywhere: its volume, and what is measured of the funnels that it starts or ends. */
export const outcomesOfStrays = (name: string, run: Run) => [
  volumeOf(name),
  straysOf(name),
  ...funnelsWith(name, run)
    .filter(({ sequence }) => sequence[0] === name || sequence.at(-1) === name)
    .flatMap((funnel) => [`conversion:${funnel.name ?? ''}`, `timeToConvert:${funnel.name ?? ''}`]),
];

/** What moves with a funnel's conversion. Those who drop out of a first funnel may do nothing more. */
export const outcomesOfConversion = (funnel: Funnel) => [
  `conversion:${funnel.name ?? ''}`,
  ...[...eventsOf(funnel).slice(1), ...(funnel.isFirstFunnel ? ['*'] : [])].map(volumeOf),
];
