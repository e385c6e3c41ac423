import * as Plot from '@observablehq/plot';
import type { Answer } from '../../types.js';
import { formatTick } from '../format.js';
import { html } from '../html.js';
import { AXIS } from './axes.js';
import { draw } from './drawing.js';

/** What is observed, with its interval, on a scale that marks no effect and the declared one. */
export function effectGauge({ kind, declared, expected, observed, interval }: Answer) {
  if (observed === null) return undefined;
  const targets = [expected ?? declared].flat();
  const none = kind === 'check' ? [] : [kind === 'times' ? 1 : 0];
  const marked = [...none, ...targets, observed];
  const [least, most] = [Math.min(...marked), Math.max(...marked)];
  const reach = most - least || Math.abs(most) || 1;
  // An interval from very little data would squeeze the marks together, so it runs off the scale instead.
  const [low, high] = interval ?? [observed, observed];
  const domain = [
    Math.max(Math.min(low, least), least - reach) - 0.15 * reach,
    Math.min(Math.max(high, most), most + reach) + 0.15 * reach,
  ];
  const [x1, x2] = [low < least - reach ? domain[0] : low, high > most + reach ? domain[1] : high];
  const isCrowded = none.some((at) => Math.abs(at - targets[0]) < 0.22 * (domain[1] - domain[0]));
  const anchorOf = (at: number, other: number) => (isCrowded ? (at < other ? 'end' : 'start') : 'middle');
  const caption = (at: number, text: string, textAnchor: 'start' | 'middle' | 'end') =>
    Plot.text([at], { x: at, text: () => text, textAnchor, frameAnchor: 'top', lineAnchor: 'bottom', dy: -5 });
  const tickFormat = (value: number) =>
    kind === 'share' ? `${formatTick(100 * value)}%` : formatTick(value) + (kind === 'times' ? '×' : '');
  const middle = (targets[0] + targets[targets.length - 1]) / 2;
  const drawing = draw({
    width: 320,
    height: 70,
    marginTop: 20,
    marginBottom: 22,
    marginLeft: 18,
    marginRight: 18,
    x: { ...AXIS, domain, ticks: 4, tickFormat, label: null },
    y: { domain: [-1, 1], axis: null },
    marks: [
      Plot.ruleY([0], { strokeOpacity: 0.3 }),
      kind === 'check' ? Plot.rect([0], { x1: targets[0], x2: targets[1], fill: 'var(--shade)' }) : null,
      Plot.ruleX(none, { strokeDasharray: '2 3' }),
      Plot.ruleY([0], { x1, x2, stroke: 'var(--accent)', strokeWidth: 10, strokeOpacity: 0.4 }),
      Plot.ruleX(targets, { stroke: 'var(--ink)', strokeWidth: 1.5 }),
      Plot.dot([observed], { x: observed, y: 0, r: 4.5, fill: 'var(--accent)', stroke: 'var(--card)' }),
      none.map((at) => caption(at, 'no effect', anchorOf(at, middle))),
      caption(middle, expected === undefined ? 'declared' : 'expected', anchorOf(middle, none[0])),
    ],
  });
  // The figures above it say the same in words.
  return html`<div class="gauge" aria-hidden="true">${drawing}</div>`;
}
