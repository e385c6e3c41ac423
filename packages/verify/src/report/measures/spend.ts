import { DAY_MS } from '@eventloom/core';
import type { Dataset } from '../../dataset.js';
import { daysPerPoint, type Span } from './span.js';

/** As many as the page has colours, with one left for all others. */
const MOST_NETWORKS = 5;
const MOST_CAMPAIGNS = 10;
const MOST_BARS = 100;
const COLUMNS = ['time', 'network', 'utm_campaign', 'cost', 'clicks'];

// Decimals add up to the same sum in any order.
const ROWS = `SELECT floor(epoch_ms(time) / ${DAY_MS})::BIGINT AS day, coalesce(network::VARCHAR, '') AS network,
  coalesce(utm_campaign::VARCHAR, '') AS campaign, coalesce(TRY_CAST(cost AS DECIMAL(28, 4)), 0) AS cost,
  coalesce(TRY_CAST(clicks AS BIGINT), 0) AS clicks FROM adspend WHERE time IS NOT NULL`;
const RANKED = `SELECT network, row_number() OVER (ORDER BY sum(cost) DESC, network) - 1 AS rank FROM (${ROWS}) GROUP BY 1`;

/** The mean daily cost of a network, by its place in `networks`. The place after the last stands for all others. */
export interface SpendBar {
  readonly fromMs: number;
  readonly toMs: number;
  readonly network: number;
  readonly cost: number;
}

export async function measureSpend(dataset: Dataset, { startMs, endMs }: Span) {
  if (!COLUMNS.every((column) => dataset.hasColumn('ADSPEND', column))) return undefined;
  const [{ cost, campaignCount }] = await dataset.query<{ cost: number; campaignCount: number }>(
    `SELECT sum(cost)::DOUBLE AS cost, count(DISTINCT (campaign, network)) AS campaignCount FROM (${ROWS})`,
  );
  if (campaignCount === 0) return undefined;
  const [firstDay, endDay] = [Math.floor(startMs / DAY_MS), Math.ceil(endMs / DAY_MS)];
  const barDays = daysPerPoint(endDay - firstDay, MOST_BARS);
  const networks = await dataset.query<{ network: string }>(`${RANKED} ORDER BY rank LIMIT ${MOST_NETWORKS}`);
  const bars = await dataset.query<SpendBar>(`
SELECT first * ${DAY_MS} AS fromMs, least(first + ${barDays}, ${endDay}) * ${DAY_MS} AS toMs, network,
  cost::DOUBLE / least(${barDays}, ${endDay} - first) AS cost
FROM (
  SELECT day - (day - ${firstDay}) % ${barDays} AS first, least(rank, ${MOST_NETWORKS}) AS network, sum(cost) AS cost
  FROM (${ROWS}) JOIN (${RANKED}) USING (network) WHERE day >= ${firstDay} AND day < ${endDay} GROUP BY 1, 2
) ORDER BY network, first`);
  const campaigns = await dataset.query<{ campaign: string; network: string; cost: number; clicks: number }>(`
SELECT campaign, network, sum(cost)::DOUBLE AS cost, sum(clicks) AS clicks FROM (${ROWS})
GROUP BY 1, 2 ORDER BY 3 DESC, 1, 2 LIMIT ${MOST_CAMPAIGNS}`);
  return { cost, campaignCount, campaigns, networks: networks.map(({ network }) => network), barDays, bars };
}

export type Spend = NonNullable<Awaited<ReturnType<typeof measureSpend>>>;
