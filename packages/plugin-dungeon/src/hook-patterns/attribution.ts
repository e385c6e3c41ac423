import { WeightedTable } from '@eventloom/core';
import { checkNumbers, refuseArgument } from '../argument.js';
import { inOrder } from '../hook-helpers/event-times.js';
import { stream } from '../stream.js';
import type { HookEvent } from '../types.js';
import type { Factors, Profile } from './factors.js';

export interface Attribution {
  /** The relative weight of each source. */
  readonly weights: Factors;
  /** `utm_source` by default. */
  readonly property?: string;
  /** `firstTouch` by default. */
  readonly model?: 'firstTouch' | 'lastTouch' | 'both';
}

const NAME = 'applyAttributedBySource';
const ENDS = new Map([
  ['firstTouch', [0]],
  ['lastTouch', [-1]],
  ['both', [0, -1]],
]);

/** Redraws the source of the user's first or last touch by `weights`. It adds no touch to a user who has none. */
export function applyAttributedBySource(
  events: readonly HookEvent[],
  _profile: Profile,
  { weights, property = 'utm_source', model = 'firstTouch' }: Attribution,
): { overwritten: number; touches: number } {
  const ends =
    ENDS.get(model) ??
    refuseArgument(NAME, `There is no model "${model}".`, 'Give "firstTouch", "lastTouch" or "both".');
  checkNumbers(NAME, weights, 0);
  const sources = new WeightedTable(Object.keys(weights ?? {}), (source) => weights[source]);
  if (sources.items.length === 0) refuseArgument(NAME, 'No source has a weight above 0.', 'Give { source: weight }.');
  const touches = inOrder(events.filter((event) => event[property] != null));
  const chosen = new Set(ends.flatMap((end) => touches.at(end)?.event ?? []));
  for (const touch of chosen) touch[property] = sources.pick(stream().float());
  return { overwritten: chosen.size, touches: touches.length };
}
