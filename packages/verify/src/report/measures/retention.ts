import { DAY_MS } from '@eventloom/core';
import type { Dataset } from '../../dataset.js';
import { ACTS } from './acts.js';
import { daysPerPoint, type Span } from './span.js';

const MOST_CURVE_DAYS = 60;
/** The curve ends when it rests on fewer users than this, and on less than half of them. */
const ENOUGH_USERS = 30;
const MOST_COHORTS = 14;
const MOST_PERIODS = 7;

export interface Retention {
  /** Whether it follows the users who joined in the span. If none did, it follows all from their first event. */
  readonly isOfNewcomers: boolean;
  /** The share active on exactly each day after their first, of the `users` for whom that day lies in the span. */
  readonly curve: readonly { readonly day: number; readonly users: number; readonly share: number }[];
  readonly periodDays: number;
  /** `shares` are those active in each period after their first one, as far as the span holds it for all of them. */
  readonly cohorts: readonly { readonly fromMs: number; readonly users: number; readonly shares: readonly number[] }[];
}

/** One row for each user and active day, with their `first` day and their `age` in days since then. */
const AGES = '"report ages"';

const measureCurve = (dataset: Dataset, dayCount: number) =>
  dataset.query<Retention['curve'][number]>(`
SELECT age AS day, users, coalesce(active, 0) / users AS share FROM (
  SELECT age, sum(size) AS users FROM range(1, ${MOST_CURVE_DAYS + 1}) AS ages(age)
  JOIN (SELECT first, count(*) AS size FROM ${AGES} WHERE age = 0 GROUP BY 1) ON first + age < ${dayCount} GROUP BY 1
) LEFT JOIN (SELECT age, count(*) AS active FROM ${AGES} GROUP BY 1) USING (age) ORDER BY 1`);

async function measureCohorts(dataset: Dataset, startMs: number, dayCount: number, periodDays: number) {
  const cells = await dataset.query<{ cohort: number; period: number; users: number }>(`
SELECT first // ${periodDays} AS cohort, age // ${periodDays} AS period, count(DISTINCT person) AS users
FROM ${AGES} GROUP BY 1, 2 ORDER BY 1, 2`);
  return cells
    .filter(({ period }) => period === 0)
    .map(({ cohort, users }) => {
      const lastFirstDay = (cohort + 1) * periodDays - 1;
      const length = Math.min(MOST_PERIODS, Math.floor((dayCount - lastFirstDay) / periodDays) - 1);
      const activeIn = (period: number) => cells.find((cell) => cell.cohort === cohort && cell.period === period);
      const shares = Array.from({ length }, (_, index) => (activeIn(index + 1)?.users ?? 0) / users);
      return { fromMs: startMs + cohort * periodDays * DAY_MS, users, shares };
    })
    .filter(({ shares }) => shares.length > 0);
}

export async function measureRetention(dataset: Dataset, { startMs, endMs }: Span): Promise<Retention | undefined> {
  const dayCount = Math.floor((endMs - startMs) / DAY_MS);
  const [{ isOfNewcomers }] = await dataset.query<{ isOfNewcomers: boolean }>(
    `SELECT coalesce(bool_or(is_newcomer), false) AS isOfNewcomers FROM ${ACTS}`,
  );
  await dataset.query(`CREATE TEMP TABLE ${AGES} AS
SELECT person, min(day) OVER (PARTITION BY person) AS first, day - first AS age FROM (
  SELECT DISTINCT person, (time_ms - ${startMs}) // ${DAY_MS} AS day FROM ${ACTS}
  WHERE ${isOfNewcomers ? 'is_newcomer' : 'person IS NOT NULL'}
) WHERE day < ${dayCount}`);
  const days = await measureCurve(dataset, dayCount);
  const curve = days.filter(({ users }) => users >= Math.min(ENOUGH_USERS, days[0].users / 2));
  if (curve.length === 0) return undefined;
  const periodDays = dayCount < 28 ? 1 : daysPerPoint(dayCount, MOST_COHORTS);
  return { isOfNewcomers, curve, periodDays, cohorts: await measureCohorts(dataset, startMs, dayCount, periodDays) };
}
