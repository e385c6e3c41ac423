import { DAY_MS, field, RESERVED_EVENT_COLUMNS, type OutputOf, type Run, type Scale } from '@eventloom/core';
import { findFunnels } from './funnels-service.js';
import { companionsOf, outcomesOfConversion, volumeOf } from './occurrences.js';
import type { Influence } from './story.js';
import { TAP } from './tap.js';

const multiplier = () => field.optional(field.number({ min: 0 }), 1);

export const worldEventField = field.object({
  name: field.optional(field.text()),
  type: field.optional(field.text()),
  startDay: field.number(),
  duration: field.optional(field.number({ above: 0 })),
  volumeMultiplier: multiplier(),
  conversionModifier: multiplier(),
  injectProps: field.properties(),
  affectsEvents: field.optional(field.either({ string: field.text(), list: field.list(field.text()) }), '*'),
  aftermath: field.optional(field.object({ duration: field.number({ above: 0 }), volumeMultiplier: multiplier() })),
});

type Settings = OutputOf<typeof worldEventField>;

/** A world event, placed on the calendar. Without `events`, it affects them all. */
interface WorldEvent extends Pick<Scale, 'fromMs' | 'toMs' | 'events'> {
  readonly settings: Settings;
  readonly path: string;
  /** What it changes, for the stories that measure the same. */
  readonly outcomes: Set<string>;
}

const covers = ({ fromMs, toMs }: WorldEvent, timeMs: number) => timeMs >= fromMs && timeMs < toMs;

function place(settings: Settings, path: string, run: Run): WorldEvent {
  const { startMs, endMs, days } = run.window;
  const { startDay, duration = Infinity, affectsEvents } = settings;
  const fromMs = startMs + (startDay < 0 ? days + startDay : startDay) * DAY_MS;
  const toMs = fromMs + duration * DAY_MS;
  if (fromMs >= endMs || toMs <= startMs) run.warn(`${path} lies outside the window of ${days} days.`);
  const names = [affectsEvents].flat();
  const events = names.includes('*') ? undefined : names;
  events?.forEach((name, index) => run.model.findEventType(name, `${path}.affectsEvents[${index}]`));
  return { settings, path, fromMs, toMs, events, outcomes: new Set() };
}

function changeVolume({ settings, path, fromMs, toMs, events, outcomes }: WorldEvent, run: Run): void {
  const { volumeMultiplier, aftermath } = settings;
  const stretches = [{ fromMs, toMs, events, factor: volumeMultiplier }];
  if (aftermath && toMs === Infinity) run.warn(`${path} lasts for good, so its aftermath never comes.`);
  else if (aftermath) {
    const factor = aftermath.volumeMultiplier;
    stretches.push({ fromMs: toMs, toMs: toMs + aftermath.duration * DAY_MS, events, factor });
  }
  const scales = stretches.filter(({ factor }) => factor !== 1);
  if (scales.length === 0) return;
  for (const name of events?.flatMap((other) => companionsOf(other, run)) ?? ['*']) outcomes.add(volumeOf(name));
  run.hooks.plan.tap(TAP, (plan) => scales.forEach((scale) => plan.scale(scale)));

  const named = (events ?? []).flatMap((name) => run.model.eventTypes.get(name) ?? []);
  const opensLife = (name: string) =>
    findFunnels(run)?.funnels.some(({ isFirstFunnel, sequence }) => isFirstFunnel && sequence.includes(name));
  // What happens once, at birth, can only come more often if births do.
  if (!events || named.some((type) => type.settings.isFirstEvent || (type.weight === 0 && opensLife(type.name))))
    for (const scale of scales) run.model.scaleBirths(scale);
  for (const { name } of named.filter((type) => type.settings.isSessionStartEvent))
    run.warn(`${path}: "${name}" opens each session, so its volume follows only an event that affects "*".`);
}

function changeConversion(event: WorldEvent, run: Run): void {
  const { settings, path, events } = event;
  if (settings.conversionModifier === 1) return;
  const service = findFunnels(run);
  const affected = service?.funnels.filter(({ sequence }) => !events || sequence.some((name) => events.includes(name)));
  if (!affected?.length) return run.warn(`${path}.conversionModifier has no effect: it affects no step of a funnel.`);
  for (const outcome of affected.flatMap(outcomesOfConversion)) event.outcomes.add(outcome);
  service?.hooks.beforeAttempt.tap(TAP, (attempt) => {
    if (covers(event, attempt.timeMs) && affected.includes(attempt.funnel))
      attempt.conversionPercent *= settings.conversionModifier;
  });
}

function injectProps(event: WorldEvent, run: Run): void {
  const { settings, path, events } = event;
  const options = { path: `${path}.injectProps`, reserved: RESERVED_EVENT_COLUMNS };
  const template = run.values.compileRow(settings.injectProps, options);
  if (template.columns.length === 0) return;
  run.model.declareColumns('EVENTS', template.columns);
  for (const { name } of template.columns) event.outcomes.add(`property:${name}`);
  run.hooks.event.tap(TAP, (row, { type, timeMs, random, session }, user) => {
    if (!covers(event, timeMs) || (events && !events.includes(type.name))) return row;
    for (const { name } of template.columns) delete row[name];
    return template.fill(row, { random: random.fork('world event'), user, session, timeMs });
  });
}

/** Makes each world event act on volume, conversion and properties. Call it in `prepare`, once funnels are known. */
export function plantWorldEvents(run: Run, all: readonly Settings[]): Influence[] {
  const events = all.map((settings, index) => place(settings, `worldEvents[${index}]`, run));
  for (const event of events) {
    changeVolume(event, run);
    changeConversion(event, run);
    injectProps(event, run);
  }
  if (events.length === 0) return [];
  run.describe(
    'worldEvents',
    events.map(({ settings: { injectProps, ...settings }, fromMs, toMs, outcomes }) => ({
      ...settings,
      injectProps: Object.keys(injectProps),
      fromMs,
      toMs: Math.min(toMs, run.window.endMs),
      influences: [...outcomes],
    })),
  );
  return events.map(({ outcomes }) => ({ outcomes, isForRandomUsers: true, isAlways: false }));
}
