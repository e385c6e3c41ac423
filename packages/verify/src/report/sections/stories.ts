import type { Finding } from '../../answers/answers.js';
import type { Answer, Verdict } from '../../types.js';
import { effectGauge } from '../charts/effect-gauge.js';
import { storyChart } from '../charts/story-chart.js';
import type { Contents, Key } from '../contents.js';
import { countOf, formatDeclared, formatExact, formatNumber, formatPercent, formatText } from '../format.js';
import { html } from '../html.js';
import { badge, type Section, type Tone } from '../parts.js';

const TONES: Readonly<Record<Verdict, Tone>> = { confirmed: 'good', weak: 'fair', absent: 'bad', reversed: 'bad' };
const MOST_SENTENCE_CHARACTERS = 400;

function figuresOf({ kind, declared, expected, observed, interval }: Answer) {
  const show = (value: number) => {
    if (kind === 'check') return formatExact(+value.toPrecision(4));
    if (kind === 'share') return formatPercent(value);
    return `${Math.abs(value) >= 0.1 && Math.abs(value) < 10 ? value.toFixed(2) : formatNumber(value)}×`;
  };
  const remarks = [
    interval && `95% interval ${interval.map(show).join(' to ')}`,
    expected !== undefined && `${show(expected)} expected in the files`,
  ];
  return html`<dl class="figures">
      <div>
        <dt>Observed</dt>
        <dd class="observed">${observed === null ? 'nothing' : show(observed)}</dd>
      </div>
      <div>
        <dt>Declared</dt>
        <dd>
          ${[declared]
            .flat()
            .map(kind === 'share' ? formatDeclared : show)
            .join(' to ')}
        </dd>
      </div>
    </dl>
    ${remarks.map((remark) => remark && html`<p class="interval">${remark}</p>`)}`;
}

/** By what share of its level the story should move the line. A share starts from next to nothing. */
const changeOf = ({ kind, declared }: Answer) =>
  kind === 'times' && typeof declared === 'number' ? Math.abs(declared - 1) : 1;

function storyCard({ answer, series }: Finding, key: Key, windowStartMs: number) {
  const { id, says, verdict, note, method, cohortSize } = answer;
  const isLeftOut = key.stories.some((story) => story.id === id && !story.isPlanted);
  return html`<article class="card story">
    <header>
      <h3>${formatText(says, MOST_SENTENCE_CHARACTERS)}</h3>
      ${badge(verdict, TONES[verdict])}
    </header>
    <div class="evidence">
      <p class="lead"><code>${formatText(id)}</code>${cohortSize !== null && ` · ${countOf(cohortSize, 'user')}`}</p>
      ${figuresOf(answer)} ${effectGauge(answer)}
      ${
        (note !== undefined || isLeftOut) &&
        html`<p class="alert ${TONES[verdict]}">${note} ${isLeftOut && 'The dataset was made without this story.'}</p>`
      }
      <p class="note"><b>Measured as:</b> ${formatText(method, MOST_SENTENCE_CHARACTERS)}</p>
    </div>
    ${series && storyChart(series, changeOf(answer), windowStartMs)}
  </article>`;
}

export function storiesSection({ key, span, windowStartMs }: Contents): Section | undefined {
  if (!key || key.stories.length === 0) return undefined;
  const heading = { id: 'stories', title: 'Stories' };
  if (span.isSlice) {
    const sentences = key.stories.map(({ says }) => html`<li>${formatText(says, MOST_SENTENCE_CHARACTERS)}</li>`);
    return {
      ...heading,
      lead: 'They span the whole window, so this slice gives them no verdict.',
      body: html`<ul class="card sentences">
        ${sentences}
      </ul>`,
    };
  }
  return {
    ...heading,
    lead: 'The patterns that the scenario declares, each measured from the files.',
    body: html`<div class="stack">${key.findings.map((finding) => storyCard(finding, key, windowStartMs))}</div>`,
  };
}
