import * as Plot from '@observablehq/plot';
import { framed, hints } from '../charts/axes.js';
import { chart } from '../charts/drawing.js';
import type { Contents } from '../contents.js';
import { countOf, formatCents, formatCount, formatPeriod, formatText } from '../format.js';
import { html } from '../html.js';
import type { Spend, SpendBar } from '../measures/spend.js';
import { card, legend, table, type Section } from '../parts.js';

const COLOURS = ['accent', 'second', 'third', 'fourth', 'fifth', 'quiet'].map((name) => `var(--${name})`);

function dailyCard({ bars, networks, barDays }: Spend) {
  const totals = new Map<number, SpendBar>();
  for (const bar of bars) totals.set(bar.fromMs, { ...bar, cost: bar.cost + (totals.get(bar.fromMs)?.cost ?? 0) });
  const stacks = [...totals.values()];
  const x = { from: Math.min(...totals.keys()), to: Math.max(...stacks.map(({ toMs }) => toMs)) };
  const drawing = chart('half', 'Cost per day, by network', (isNarrow) =>
    framed({ x, values: stacks.map(({ cost }) => cost), height: isNarrow ? 240 : 290, isNarrow }, [
      COLOURS.map((fill, network) => {
        const layer = bars.filter((bar) => bar.network === network);
        const below = (top: SpendBar) =>
          bars.reduce((sum, bar) => sum + (bar.fromMs === top.fromMs && bar.network < network ? bar.cost : 0), 0);
        const y2 = (bar: SpendBar) => below(bar) + bar.cost;
        return Plot.rect(layer, { x1: 'fromMs', x2: 'toMs', y1: below, y2, fill, insetRight: 0.6 });
      }),
      hints(stacks, isNarrow, ({ fromMs, toMs, cost }) => {
        return { from: fromMs, to: toMs, text: `${formatPeriod(fromMs, toMs)}\n${formatCents(cost)}` };
      }),
    ]),
  );
  const labels = networks.map((network) => formatText(network, 40));
  if (bars.some(({ network }) => network === networks.length)) labels.push('All others');
  return card('Cost per day', barDays > 1 ? `By network, as means of ${barDays} days.` : 'By network.', [
    legend(labels.map((label, index) => ({ label, colour: COLOURS[index], shape: 'box' }))),
    drawing,
  ]);
}

function campaignsCard({ campaigns, campaignCount, cost }: Spend) {
  const head = ['Campaign', 'Cost', 'Clicks', 'Per click'].map((title) => html`<th>${title}</th>`);
  const rows = campaigns.map(({ campaign, network, cost, clicks }) => [
    html`<th scope="row">${formatText(campaign)} <small>${formatText(network, 40)}</small></th>`,
    [formatCents(cost), formatCount(clicks), clicks > 0 ? formatCents(cost / clicks) : '–'].map(
      (figure) => html`<td>${figure}</td>`,
    ),
  ]);
  const lead = [
    `A cost of ${formatCents(cost)} over ${countOf(campaignCount, 'campaign')}.`,
    campaignCount > campaigns.length && ` These ${campaigns.length} cost the most.`,
  ];
  return card('Campaigns', lead, table('Campaigns', 'campaigns', head, rows));
}

export function spendSection({ spend }: Contents): Section | undefined {
  if (!spend) return undefined;
  const body = html`<div class="halves">${spend.bars.length > 0 && dailyCard(spend)} ${campaignsCard(spend)}</div>`;
  return { id: 'spend', title: 'Ad spend', body };
}
