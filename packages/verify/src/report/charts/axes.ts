import { DAY_MS } from '@eventloom/core';
import * as Plot from '@observablehq/plot';
import { formatTick } from '../format.js';

/** A chart's horizontal axis: times in milliseconds, or days of a user's life. */
export interface Horizontal {
  readonly from: number;
  readonly to: number;
  /** For days. Times are labelled as such. */
  readonly label?: string;
}

interface Frame {
  readonly x: Horizontal;
  /** The values that the vertical axis must hold. It always holds 0 too. */
  readonly values: readonly number[];
  readonly isPercent?: boolean;
  readonly height: number;
  readonly isNarrow: boolean;
}

export const AXIS = { tickSize: 0, tickPadding: 8, labelArrow: 'none', labelAnchor: 'center' } as const;

function horizontalScale({ from, to, label }: Horizontal, isNarrow: boolean): Plot.ScaleOptions {
  const common = { ...AXIS, tickSize: 4, tickPadding: 4, domain: [from, to] };
  if (label === undefined)
    return {
      ...common,
      type: 'utc',
      ticks: isNarrow ? 4 : 7,
      label: to - from > 3 * DAY_MS ? 'Date (UTC)' : 'Time (UTC)',
    };
  return { ...common, type: 'linear', ticks: Math.min(isNarrow ? 5 : 8, to - from), tickFormat: 'd', label };
}

/** The scales, grid and margins that all charts over time share, around their own marks. */
export function framed({ x, values, isPercent, height, isNarrow }: Frame, marks: Plot.Markish[]): Plot.PlotOptions {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const top = isPercent && most <= 1 ? Math.min(1, 1.05 * most) : 1.05 * most;
  const tickFormat = (value: number) => (isPercent ? `${formatTick(100 * value)}%` : formatTick(value));
  return {
    height,
    marginTop: 12,
    marginRight: 16,
    marginBottom: x.label === undefined ? 54 : 42,
    marginLeft: 48,
    x: horizontalScale(x, isNarrow),
    y: { ...AXIS, domain: [least, least === most ? 1 : top], nice: 5, ticks: 5, tickFormat, label: null },
    color: { type: 'identity' },
    marks: [
      Plot.gridY({ ticks: 5, stroke: 'currentColor', strokeOpacity: 0.16 }),
      ...marks,
      Plot.ruleY([0], { strokeOpacity: 0.6 }),
    ],
  };
}

/** Unseen strips that show a point's figures under the mouse. A phone has no use for them. */
export function hints<Point>(points: readonly Point[], isNarrow: boolean, hintOf: (point: Point) => Hint) {
  if (isNarrow) return null;
  return Plot.rect(points.map(hintOf), { x1: 'from', x2: 'to', title: 'text', fill: 'transparent', className: 'hint' });
}

interface Hint {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}
