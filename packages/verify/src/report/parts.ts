import { html, type Content, type Html } from './html.js';

/** A part of the page, with its entry in the navigation. */
export interface Section {
  readonly id: string;
  readonly title: string;
  readonly lead?: Content;
  readonly body: Html;
}

export const card = (title: Content, lead: Content, body: Content) =>
  html`<article class="card">
    <h3>${title}</h3>
    ${lead && html`<p class="lead">${lead}</p>`} ${body}
  </article>`;

export type Tone = 'good' | 'fair' | 'bad' | 'plain';

export const badge = (text: string, tone: Tone) => html`<span class="badge ${tone}">${text}</span>`;

export interface Bar {
  readonly label: string;
  /** Of the full width, from 0 to 1. */
  readonly length: number;
  readonly figure: string;
  readonly aside?: string;
  /** Whether it sums up what has no bar of its own. */
  readonly isRest?: boolean;
}

const bar = ({ label, length, figure, aside, isRest }: Bar) =>
  html`<li class="${isRest ? 'rest' : ''}" style="--length:${(100 * length).toFixed(1)}%">
    <bdi>${label}</bdi>${aside && html`<small>${aside}</small>`}<b>${figure}</b>
  </li>`;

/** Bars with names are HTML and not SVG, so that a name of any length wraps. */
export const barList = (bars: readonly Bar[]) =>
  html`<ol class="bars">
    ${bars.map(bar)}
  </ol>`;

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly shape: 'line' | 'dashes' | 'box';
}

export const legend = (entries: readonly LegendEntry[]) =>
  html`<ul class="legend">
    ${entries.map(({ label, colour, shape }) => html`<li><i class="${shape}" style="color:${colour}"></i>${label}</li>`)}
  </ul>`;

/** A table that scrolls sideways by itself, with the keyboard too, where it is wider than the page. */
export const table = (label: string, kind: string, head: Content, rows: readonly Content[]) =>
  html`<div class="scroll" role="region" aria-label="${label}" tabindex="0">
    <table class="${kind}">
      <thead>
        <tr>
          ${head}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (cells) =>
            html`<tr>
              ${cells}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
