import { DAY_MS } from '@eventloom/core';
import * as Plot from '@observablehq/plot';
import { AXIS, framed, hints } from '../charts/axes.js';
import { chart } from '../charts/drawing.js';
import type { Contents } from '../contents.js';
import { countOf, formatCount, formatNumber, formatPercent, formatPeriod, formatText } from '../format.js';
import { html } from '../html.js';
import type { Activity, ActivityPoint, HourOfWeek } from '../measures/activity.js';
import { barList, card, type Bar, type Section } from '../parts.js';

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
/** The faintest cell can still be told from an hour that the window lacks. */
const LEAST_OPACITY = 0.06;

function trendCard({ points, unitMs, unitsPerPoint, anonymousCount }: Activity, y: 'events' | 'people') {
  const unit = unitMs === DAY_MS ? 'day' : 'hour';
  const title = `${y === 'events' ? 'Events' : 'Active users'} per ${unit}`;
  const values = points.map((point) => point[y]);
  const x = ({ fromMs, toMs }: ActivityPoint) => (fromMs + toMs) / 2;
  const colour = y === 'events' ? 'var(--accent)' : 'var(--second)';
  const frame = { x: { from: points[0].fromMs, to: points[points.length - 1].toMs }, values, height: 240 };
  const [least, most] = [Math.min(...values), Math.max(...values)].map(formatNumber);
  const lead = [
    least === most ? `${most} throughout` : `From ${least} to ${most}`,
    unitsPerPoint > 1 ? `, as means of ${unitsPerPoint} days.` : '.',
    y === 'people' && anonymousCount > 0 ? ' An anonymous device counts as a user.' : '',
  ].join('');
  const drawing = chart('half', `${title}. ${lead}`, (isNarrow) =>
    framed({ ...frame, isNarrow }, [
      Plot.areaY(points, { x, y2: y, y1: 0, fill: colour, fillOpacity: 0.12 }),
      Plot.line(points, { x, y, stroke: colour, strokeWidth: 2, marker: points.length < 15 && 'dot' }),
      hints(points, isNarrow, ({ fromMs, toMs, [y]: value }) => {
        return { from: fromMs, to: toMs, text: `${formatPeriod(fromMs, toMs)}\n${formatNumber(value)}` };
      }),
    ]),
  );
  return card(title, lead, drawing);
}

function weekCard({ week }: Activity) {
  const peak = week.reduce((most, cell) => (cell.events > most.events ? cell : most));
  const nameOf = ({ weekday, hour }: HourOfWeek) => `${WEEKDAYS[weekday]} at ${String(hour).padStart(2, '0')}:00`;
  const lead = `Busiest on ${nameOf(peak)} UTC.`;
  const drawing = chart('half', `Events by hour and weekday. ${lead}`, (isNarrow) => ({
    height: isNarrow ? 210 : 320,
    marginTop: 4,
    marginRight: 2,
    marginBottom: 42,
    marginLeft: 38,
    padding: 0,
    round: false,
    x: { ...AXIS, domain: HOURS, ticks: HOURS.filter((hour) => hour % 3 === 0), label: 'Hour of the day (UTC)' },
    y: { ...AXIS, domain: [...WEEKDAYS.keys()], tickFormat: (day: number) => WEEKDAYS[day].slice(0, 3), label: null },
    opacity: { type: 'identity' },
    marks: [
      Plot.cell(week, {
        x: 'hour',
        y: 'weekday',
        inset: isNarrow ? 0.5 : 1,
        fill: 'var(--accent)',
        className: 'cells',
        fillOpacity: ({ events }: HourOfWeek) =>
          +(LEAST_OPACITY + ((1 - LEAST_OPACITY) * events) / peak.events).toFixed(2),
        title: isNarrow ? undefined : (cell: HourOfWeek) => `${nameOf(cell)}\n${formatNumber(cell.events)}`,
      }),
    ],
  }));
  const scale = html`<p class="ramp">0 <i></i> ${formatNumber(peak.events)} events in a mean hour</p>`;
  return card('Events by hour and weekday', lead, [drawing, scale]);
}

function namesCard({ names, nameCount, eventCount }: Activity) {
  const otherCount = eventCount - names.reduce((sum, { count }) => sum + count, 0);
  const longest = Math.max(names[0].count, otherCount);
  const barOf = (label: string, count: number): Bar => {
    return { label, length: count / longest, aside: formatCount(count), figure: formatPercent(count / eventCount) };
  };
  const bars = names.map(({ name, count }) => barOf(formatText(name), count));
  if (otherCount > 0) bars.push({ ...barOf(countOf(nameCount - names.length, 'other'), otherCount), isRest: true });
  return card('Top events', 'Count, and share of all events.', html`<div class="ranked">${barList(bars)}</div>`);
}

export function activitySection({ activity }: Contents): Section {
  const cards =
    activity.eventCount === 0
      ? html`<p class="card">The dataset has no events.</p>`
      : [trendCard(activity, 'events'), trendCard(activity, 'people'), weekCard(activity), namesCard(activity)];
  return { id: 'activity', title: 'Activity', body: html`<div class="halves">${cards}</div>` };
}
