import type { Series, Sums } from '../../answers/series.js';

/** The outcome over some days. It is missing where they hold next to no evidence. */
export interface StoryPoint {
  readonly fromDay: number;
  readonly toDay: number;
  readonly cohort: number | undefined;
  readonly rest: number | undefined;
}

const POOLS_DAYS = [1, 2, 3, 7, 14, 28, 56, 91, 182, 364];
const MOST_POINTS = 120;
const LEAST_POINTS = 6;
/** A line is calm if its usual step is under this share of its usual level. */
const CALM = 0.2;
/** A small effect needs a calmer line: the declared change must be this many usual steps. */
const STEPS_IN_CHANGE = 3;
/** A point with less than this share of the usual evidence is noise, and would set the scale of the whole chart. */
const LEAST_EVIDENCE = 0.1;

const quantile = (values: number[], share: number) =>
  values.sort((a, b) => a - b)[Math.floor(values.length * share)] ?? 0;

/** Cuts the days into runs of about `poolDays`. None crosses an edge of the story, so that the edges stay sharp. */
function edgesOf({ days, fromDay, toDay }: Series, poolDays: number): number[] {
  const [first, end] = [days[0].day, days[days.length - 1].day + 1];
  const inner = [Math.floor(fromDay), Math.ceil(toDay ?? end)].filter((day) => day > first && day < end);
  const fixed = [first, ...inner, end];
  return fixed
    .slice(1)
    .flatMap((to, index) => {
      const from = fixed[index];
      const length = Math.max(1, Math.round((to - from) / poolDays));
      return Array.from({ length }, (_, run) => from + Math.round((run * (to - from)) / length));
    })
    .concat(end);
}

function pooled(series: Series, poolDays: number): StoryPoint[] {
  const edges = edgesOf(series, poolDays);
  const runs = edges.slice(1).map((to, index) => series.days.filter(({ day }) => day >= edges[index] && day < to));
  const [cohort, rest] = (['cohort', 'rest'] as const).map((side) => {
    const sum = (days: Series['days'], part: keyof Sums) => days.reduce((total, day) => total + day[side][part], 0);
    const evidence = runs.map((days, index) => sum(days, 'base') / (edges[index + 1] - edges[index]));
    const least =
      LEAST_EVIDENCE *
      quantile(
        evidence.filter((base) => base > 0),
        0.5,
      );
    return runs.map((days, index) => (evidence[index] > least ? sum(days, 'value') / sum(days, 'base') : undefined));
  });
  return runs.map((_, i) => ({ fromDay: edges[i], toDay: edges[i + 1], cohort: cohort[i], rest: rest[i] }));
}

function isCalm(points: readonly StoryPoint[], mostStep: number): boolean {
  const lines = (['cohort', 'rest'] as const).map((side) => points.flatMap((point) => point[side] ?? []));
  const level = Math.max(...lines.map((line) => line.reduce((sum, y) => sum + Math.abs(y) / line.length, 0)));
  const stepsOf = (line: number[]) => line.slice(1).map((y, index) => Math.abs(y - line[index]));
  // The upper quartile, since a rare event gives a line of zeros with spikes, whose median step is none.
  const steps = lines.map((line) => quantile(stepsOf(line), 0.75));
  return Math.max(...steps) <= mostStep * level;
}

/** Pools as few days as give a readable line. The choice never looks at whether the effect is there. */
export function storyPoints(series: Series, declaredChange: number): { poolDays: number; points: StoryPoint[] } {
  if (series.days.length === 0) return { poolDays: 1, points: [] };
  const dayCount = series.days[series.days.length - 1].day + 1 - series.days[0].day;
  const [finest = Math.ceil(dayCount / MOST_POINTS), ...coarser] = POOLS_DAYS.filter(
    (days) => dayCount / days <= MOST_POINTS,
  );
  const pools = [finest, ...coarser.filter((days) => dayCount / days >= LEAST_POINTS)];
  const mostStep = Math.min(CALM, declaredChange / STEPS_IN_CHANGE);
  const poolDays = pools.find((days) => isCalm(pooled(series, days), mostStep)) ?? pools[pools.length - 1];
  return { poolDays, points: pooled(series, poolDays) };
}
