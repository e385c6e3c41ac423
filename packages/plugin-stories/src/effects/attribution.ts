import { suggest, type Hook, type User } from '@eventloom/core';
import type { OptionsOf } from '../keys.js';
import { linkedRows, timeOf } from '../linked-rows.js';
import { literal } from '../sql.js';
import { TAP } from '../tap.js';
import type { Effect } from '../types.js';
import { partOf } from '../when.js';

interface AdSpendService {
  readonly sources: readonly string[];
  readonly hooks: {
    readonly touch: Hook<[choice: { user: User; timeMs: number; scale(source: string, times: number): void }]>;
  };
}

export const attribution: Effect<OptionsOf<'attribution'>> = ({ source, times }, story) => {
  const { run, path } = story;
  const service = run.find<AdSpendService>('adspend');
  if (!service?.sources.length) {
    const remedy = 'Set hasCampaigns or declare campaigns, with @eventloom/plugin-adspend.';
    return void run.refuse(path, 'No event has a source.', remedy);
  }
  if (!service.sources.includes(source)) {
    const problem = `No campaign has the source ${JSON.stringify(source)}.`;
    return void run.refuse(`${path}.source`, problem, suggest(source, service.sources));
  }
  // What one source gains, the others lose.
  story.influences('property:utm_source');
  service.hooks.touch.tap(TAP, (choice) => {
    const strength = story.strengthAt(choice.user, choice.timeMs);
    if (strength > 0) choice.scale(source, partOf(times, strength));
  });
  return () => ({
    label: `Share of touches from "${source}"`,
    outcome: 'property:utm_source',
    kind: 'times',
    declared: times,
    ceiling: 1,
    variesByDay: true,
    sql: `SELECT user_id, epoch_ms(time) AS time_ms, (utm_source = ${literal(source)})::INT AS value, 1 AS base
FROM events WHERE utm_source IS NOT NULL`,
    observe: (user) =>
      linkedRows(user)
        .filter((row) => row.utm_source != null)
        .map((row) => ({ timeMs: timeOf(row), value: +(row.utm_source === source), base: 1 })),
  });
};
