import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { Html, html } from '../html.js';

/** What is used here of linkedom's elements. Both libraries are typed against a browser's DOM, which Node lacks. */
interface SvgElement {
  readonly outerHTML: string;
  readonly attributes: Iterable<{ readonly name: string; value: string }>;
  querySelectorAll(selector: string): Iterable<SvgElement>;
  removeAttribute(name: string): void;
  remove(): void;
}

const WIDTHS = { broad: 680, half: 500, narrow: 320 } as const;
const GEOMETRY = /^(?:d|transform|c?[xy][12]?|width|height)$/;

/**
 * Draws a plot as SVG. Its colours are the page's CSS variables, so it follows the colour scheme. The options must
 * hold no text of the scenario: names go into the HTML around a chart, where they are escaped and can wrap.
 */
export function draw(options: Plot.PlotOptions): Html {
  const { document } = parseHTML('<html></html>') as { document: unknown }; // See `SvgElement`.
  const svg = Plot.plot({ ...options, document, className: 'plot' }) as SvgElement; // See `SvgElement`.
  for (const style of svg.querySelectorAll('style')) style.remove();
  for (const element of svg.querySelectorAll('*')) {
    element.removeAttribute('aria-label');
    for (const attribute of element.attributes) {
      if (GEOMETRY.test(attribute.name))
        attribute.value = attribute.value.replace(
          /\d+\.\d{2,}(?:e-\d+)?/g,
          (digits) => `${+Number(digits).toFixed(2)}`,
        );
    }
  }
  return new Html(svg.outerHTML);
}

/** Draws a chart twice, and lets CSS show the one that fits: scaled down to a phone, the text would be too small. */
export function chart(size: 'broad' | 'half', summary: string, optionsOf: (isNarrow: boolean) => Plot.PlotOptions) {
  const drawAt = (width: number) => draw({ width, ...optionsOf(width === WIDTHS.narrow) });
  return html`<div class="chart ${size}" role="img" aria-label="${summary}">
    <div class="wide">${drawAt(WIDTHS[size])}</div>
    <div class="narrow">${drawAt(WIDTHS.narrow)}</div>
  </div>`;
}
