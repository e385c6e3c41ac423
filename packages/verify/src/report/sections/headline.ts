import { DAY_MS, HOUR_MS } from '@eventloom/core';
import type { Contents } from '../contents.js';
import { formatCount, formatNumber, formatPeriod, formatText } from '../format.js';
import { html } from '../html.js';
import type { Tone } from '../parts.js';

const FORMATS: Readonly<Record<string, string>> = { csv: 'CSV', json: 'NDJSON', parquet: 'Parquet' };

const tile = (label: string, figure: string, tone: Tone = 'plain') =>
  html`<div class="${tone}">
    <dt>${label}</dt>
    <dd>${figure}</dd>
  </div>`;

function verdictsTile({ key }: Contents) {
  const verdicts = key?.findings.map(({ answer }) => answer.verdict) ?? [];
  if (verdicts.length === 0) return undefined;
  const others = verdicts.filter((verdict) => verdict !== 'confirmed');
  const tone = others.length === 0 ? 'good' : others.every((verdict) => verdict === 'weak') ? 'fair' : 'bad';
  return tile('Stories confirmed', `${verdicts.length - others.length} of ${verdicts.length}`, tone);
}

function lengthOf(ms: number): string {
  const [count, unit] = ms < DAY_MS ? [ms / HOUR_MS, 'hour'] : [ms / DAY_MS, 'day'];
  return `${formatNumber(count)} ${unit}${count === 1 ? '' : 's'}`;
}

/** The dataset's name and its main figures, with a warning if they cannot be trusted. */
export function headline(contents: Contents) {
  const { name, format, isGzipped, span, key, tables, activity, spend, checks } = contents;
  const rowsOf = (table: string) => formatCount(tables.find((other) => other.name === table)?.rowCount ?? 0);
  const facts = [
    formatPeriod(span.startMs, span.endMs),
    `${span.isSlice ? 'a slice of ' : ''}${lengthOf(span.endMs - span.startMs)}`,
    `${isGzipped ? 'gzipped ' : ''}${FORMATS[format] ?? format}`,
    ...(key ? [`seed ${formatText(String(key.seed))}`] : []),
  ];
  const failed = checks.filter(({ status }) => status === 'failed').map((check) => check.name);
  return html`<header class="headline">
    <p class="brand">Eventloom report · synthetic data</p>
    <h1>${formatText(name)}</h1>
    <p class="lead">${facts.join(' · ')}</p>
    ${
      failed.length > 0 &&
      html`<p class="alert bad">
        The dataset fails <a href="#checks">checks</a>: ${formatText(failed.join(', '), 200)}.
      </p>`
    }
    <dl class="tiles">
      ${tile('Events', rowsOf('EVENTS'))} ${tile('Users', rowsOf('USERS'))}
      ${tile(`Active users per ${activity.unitMs === DAY_MS ? 'day' : 'hour'}`, formatNumber(activity.meanPeople))}
      ${tile('Event names', formatCount(activity.nameCount))} ${spend && tile('Ad spend', formatCount(spend.cost))}
      ${verdictsTile(contents)}
    </dl>
  </header>`;
}
