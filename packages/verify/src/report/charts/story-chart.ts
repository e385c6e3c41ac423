import { DAY_MS } from '@eventloom/core';
import * as Plot from '@observablehq/plot';
import type { Series } from '../../answers/series.js';
import { formatNumber, formatPercent, formatPeriod, formatText } from '../format.js';
import { html } from '../html.js';
import { legend, type LegendEntry } from '../parts.js';
import { framed, hints } from './axes.js';
import { chart } from './drawing.js';
import { storyPoints, type StoryPoint } from './story-points.js';

const COLOURS = { cohort: 'var(--accent)', rest: 'var(--quiet)', baseline: 'var(--ink)', period: 'var(--shade)' };
const MOST_DOTS = 40;

/** One side's line. It breaks where a point is missing, and a point with no neighbour needs a dot to be seen. */
function lineOf(points: readonly StoryPoint[], side: 'cohort' | 'rest', xOf: (day: number) => number) {
  const x = ({ fromDay, toDay }: StoryPoint) => xOf((fromDay + toDay) / 2);
  const isAlone = (index: number) => points[index - 1]?.[side] === undefined && points[index + 1]?.[side] === undefined;
  const dots = points.filter((_, index) => points.length <= MOST_DOTS || isAlone(index));
  return [
    Plot.line(points, { x, y: side, stroke: COLOURS[side], strokeWidth: side === 'cohort' ? 2.5 : 1.75 }),
    Plot.dot(dots, { x, y: side, fill: COLOURS[side], r: 2.75 }),
  ];
}

/** The story's outcome over time, for the cohort and for the rest, with the story's period shaded. */
export function storyChart(series: Series, declaredChange: number, windowStartMs: number) {
  const { label, sinceBirth, baseline } = series;
  const { poolDays, points } = storyPoints(series, declaredChange);
  const values = points.flatMap(({ cohort, rest }) => [cohort ?? [], rest ?? []].flat());
  if (values.length === 0) return html`<p class="note">The files hold nothing to draw.</p>`;
  const xOf = (day: number) => (sinceBirth ? day : windowStartMs + day * DAY_MS);
  const [firstDay, endDay] = [points[0].fromDay, points[points.length - 1].toDay];
  const [fromDay, toDay] = [Math.max(firstDay, series.fromDay), Math.min(endDay, series.toDay ?? endDay)];
  const isShaded = fromDay < toDay && toDay - fromDay < endDay - firstDay;
  const hasRest = points.some(({ rest }) => rest !== undefined);
  const isPercent = series.isShare || /^(?:Share|Conversion) of /.test(label);
  const show = (value: number | undefined) =>
    value === undefined ? 'too little data' : (isPercent ? formatPercent : formatNumber)(value);
  const hintOf = (point: StoryPoint) => {
    const [from, to] = [xOf(point.fromDay), xOf(point.toDay)];
    const figures = hasRest ? `Cohort: ${show(point.cohort)}\nEveryone else: ${show(point.rest)}` : show(point.cohort);
    return { from, to, text: `${sinceBirth ? `Age ${from} to ${to} days` : formatPeriod(from, to)}\n${figures}` };
  };
  const x = { from: xOf(firstDay), to: xOf(endDay), ...(sinceBirth && { label: 'Days since the user joined' }) };
  const entries: (LegendEntry | false)[] = [
    { label: hasRest ? 'Cohort' : 'All users', colour: COLOURS.cohort, shape: 'line' },
    hasRest && { label: 'Everyone else', colour: COLOURS.rest, shape: 'line' },
    baseline !== undefined && { label: 'Level without the story', colour: COLOURS.baseline, shape: 'dashes' },
    isShaded && { label: 'The story’s period', colour: COLOURS.period, shape: 'box' },
  ];
  const period = { x1: xOf(fromDay), x2: xOf(toDay) };
  const drawing = chart('broad', `${label}, over time`, (isNarrow) =>
    framed({ x, values: [...values, baseline ?? 0], isPercent, height: isNarrow ? 240 : 290, isNarrow }, [
      isShaded ? Plot.rect([period], { x1: 'x1', x2: 'x2', fill: COLOURS.period, className: 'period' }) : null,
      baseline === undefined
        ? null
        : Plot.ruleY([baseline], { ...(fromDay < toDay && period), stroke: COLOURS.baseline, strokeDasharray: '5 4' }),
      hasRest ? lineOf(points, 'rest', xOf) : null,
      lineOf(points, 'cohort', xOf),
      hints(points, isNarrow, hintOf),
    ]),
  );
  return html`<figure>
    <figcaption>
      ${formatText(label, 200)} <small>${poolDays === 1 ? 'by day' : `about ${poolDays} days to a point`}</small>
    </figcaption>
    ${legend(entries.filter((entry) => entry !== false))} ${drawing}
  </figure>`;
}
