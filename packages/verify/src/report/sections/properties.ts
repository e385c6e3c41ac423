import type { Contents } from '../contents.js';
import { countOf, formatExact, formatNumber, formatPercent, formatText } from '../format.js';
import { html } from '../html.js';
import type { Categories, Distribution, Property } from '../measures/properties.js';
import { barList, card, type Section } from '../parts.js';

/** One row of cards is open for each table. */
const OPEN_COUNT = 4;

function rangeOf({ from, to }: Distribution['bins'][number], isWhole: boolean): string {
  if (from === null) return to === null ? 'any' : `under ${formatExact(to)}`;
  if (to === null) return `${formatExact(from)} or more`;
  if (!isWhole) return `${formatExact(from)} to under ${formatExact(to)}`;
  return [...new Set([from, to - 1])].map(formatExact).join(' to ');
}

function categoriesOf({ values, valueCount, rowCount }: Categories) {
  const shown = values.map(({ value, count }) => ({ label: formatText(value, 60), count }));
  const count = rowCount - shown.reduce((sum, value) => sum + value.count, 0);
  return count > 0 ? [...shown, { label: countOf(valueCount - shown.length, 'other'), count, isRest: true }] : shown;
}

function propertyCard(property: Property, row: string) {
  const parts =
    'bins' in property
      ? property.bins.map((bin) => ({ label: rangeOf(bin, property.isWhole), count: bin.count }))
      : categoriesOf(property);
  const bars = parts.map(({ count, ...part }) => {
    return { ...part, length: count / property.rowCount, figure: formatPercent(count / property.rowCount) };
  });
  const gist = 'bins' in property ? `median ${formatNumber(property.median)}` : countOf(property.valueCount, 'value');
  const title = html`<code>${formatText(property.name)}</code>`;
  return card(title, `${countOf(property.rowCount, row)} · ${gist}`, barList(bars));
}

function group(properties: readonly Property[], row: 'event' | 'user') {
  if (properties.length === 0) return undefined;
  const cards = properties.map((property) => propertyCard(property, row));
  const folded = cards.slice(OPEN_COUNT);
  return html`<p class="group">Of ${row}s</p>
    <div class="quarters">${cards.slice(0, OPEN_COUNT)}</div>
    ${
      folded.length > 0 &&
      html`<details class="more">
        <summary>${countOf(folded.length, `more ${row} property`, `more ${row} properties`)}</summary>
        <div class="quarters">${folded}</div>
      </details>`
    }`;
}

export function propertiesSection({ eventProperties, userProperties }: Contents): Section | undefined {
  if (eventProperties.length + userProperties.length === 0) return undefined;
  return {
    id: 'properties',
    title: 'Properties',
    lead: 'Shares are of the rows that have the property. Ids, times and free text are left out.',
    body: html`${group(eventProperties, 'event')} ${group(userProperties, 'user')}`,
  };
}
