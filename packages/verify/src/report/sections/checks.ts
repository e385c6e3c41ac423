import type { Check } from '../../types.js';
import type { Contents } from '../contents.js';
import { formatText } from '../format.js';
import { html } from '../html.js';
import { badge, type Section, type Tone } from '../parts.js';

const TONES: Readonly<Record<Check['status'], Tone>> = {
  passed: 'good',
  explained: 'plain',
  skipped: 'plain',
  failed: 'bad',
};

const checkRow = ({ name, status, detail }: Check) =>
  html`<li>${badge(status, TONES[status])} <b>${formatText(name)}</b> <span>${formatText(detail, 400)}</span></li>`;

export function checksSection({ checks }: Contents): Section {
  return {
    id: 'checks',
    title: 'Checks',
    lead: 'Tests of the dataset as a whole.',
    body: html`<ul class="card checks">
      ${checks.map(checkRow)}
    </ul>`,
  };
}
