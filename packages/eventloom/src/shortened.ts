import { DAY_MS, parseTime } from '@eventloom/core';
import { isPlainObject, type Data } from './plain-data.js';

/**
 * Leaves out the stories that begin after a window which the overrides gave its length. A scenario's own window must
 * hold its stories, but `--days 30` should not need an edit of them.
 */
export function withoutLateStories<Keys extends Data>(
  scenario: Keys,
  overrides: Data,
  warn: (message: string) => void,
): Keys {
  const { numDays, datasetStart, datasetEnd } = overrides;
  const days = Number(numDays ?? (parseTime(datasetEnd) - parseTime(datasetStart)) / DAY_MS);
  const stories: unknown[] = Array.isArray(scenario.stories) ? scenario.stories : [];
  const firstDayOf = ({ fromDay, from }: Data) =>
    Number(fromDay ?? (parseTime(from) - parseTime(scenario.datasetStart)) / DAY_MS);
  const isLate = (story: unknown): story is Data =>
    isPlainObject(story) && isPlainObject(story.when) && story.when.since !== 'birth' && firstDayOf(story.when) >= days;
  const late = days > 0 && overrides.stories === undefined ? stories.filter(isLate) : [];
  if (late.length === 0) return scenario;
  const ids = late.map(({ id }) => JSON.stringify(id)).join(', ');
  warn(`These stories begin after day ${Math.ceil(days)}, where the window ends, and are left out: ${ids}.`);
  return { ...scenario, stories: stories.filter((story) => !isLate(story)) };
}
