import * as Plot from '@observablehq/plot';
import { framed, hints } from '../charts/axes.js';
import { chart } from '../charts/drawing.js';
import type { Contents } from '../contents.js';
import { countOf, formatCount, formatDate, formatPercent } from '../format.js';
import { html } from '../html.js';
import type { Retention } from '../measures/retention.js';
import { card, table, type Section } from '../parts.js';

const MILESTONE_DAYS = [1, 7, 30];
/** The darkest that a cell gets, at which its text can still be read. */
const MOST_TINT_PERCENT = 55;

function curveCard({ curve }: Retention) {
  const milestones = curve.filter(({ day }) => MILESTONE_DAYS.includes(day));
  const lead = milestones.map(({ day, share }) => `Day ${day}: ${formatPercent(share)}`).join(' · ');
  const x = { from: 0, to: curve[curve.length - 1].day + 0.5, label: 'Days since the user’s first day' };
  const frame = { x, values: curve.map(({ share }) => share), isPercent: true };
  const drawing = chart('half', `Share of users active on each day after their first. ${lead}`, (isNarrow) =>
    framed({ ...frame, height: isNarrow ? 230 : 330, isNarrow }, [
      Plot.areaY(curve, { x: 'day', y1: 0, y2: 'share', fill: 'var(--second)', fillOpacity: 0.12 }),
      Plot.line(curve, { x: 'day', y: 'share', stroke: 'var(--second)', strokeWidth: 2 }),
      Plot.dot(milestones, { x: 'day', y: 'share', fill: 'var(--second)', stroke: 'var(--card)', r: 4.5 }),
      hints(curve, isNarrow, ({ day, share, users }) => {
        const text = `Day ${day}\n${formatPercent(share)} of ${countOf(users, 'user')}`;
        return { from: day - 0.5, to: day + 0.5, text };
      }),
    ]),
  );
  return card('Share active on each later day', lead, drawing);
}

function cohortsCard({ cohorts, periodDays }: Retention) {
  const period = periodDays === 1 ? 'day' : periodDays === 7 ? 'week' : `period of ${periodDays / 7} weeks`;
  const length = Math.max(...cohorts.map(({ shares }) => shares.length));
  const head = [
    html`<th>First seen</th>`,
    html`<th>Users</th>`,
    Array.from({ length }, (_, index) => html`<th>+${index + 1}</th>`),
  ];
  const rows = cohorts.map(({ fromMs, users, shares }) => [
    html`<th scope="row">${formatDate(fromMs)}</th>`,
    html`<td>${formatCount(users)}</td>`,
    shares.map(
      (share) => html`<td style="--tint:${Math.round(MOST_TINT_PERCENT * share)}%">${Math.round(100 * share)}%</td>`,
    ),
  ]);
  const lead = `Share active in each ${period} after their first.`;
  return card('By cohort', lead, table('Retention by cohort', 'cohorts', head, rows));
}

export function retentionSection({ retention }: Contents): Section | undefined {
  if (!retention) return undefined;
  const users = countOf(retention.curve[0].users, 'user');
  return {
    id: 'retention',
    title: 'Retention',
    lead: retention.isOfNewcomers
      ? `Of ${users} who joined in this time. Each counts only for the days that the files cover.`
      : `Of ${users} from their first event, since nobody is known to have joined in this time.`,
    body: html`<div class="halves">
      ${curveCard(retention)} ${retention.cohorts.length > 0 && cohortsCard(retention)}
    </div>`,
  };
}
