import { DAY_MS } from '@eventloom/core';

// The locale is fixed, so that the page is the same on every machine.
const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const allDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 15 });
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
const cents = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const isExtreme = (value: number) => Math.abs(value) >= 1e15 || (value !== 0 && Math.abs(value) < 1e-6);

export const formatCount = (count: number) => whole.format(count);

export const formatCents = (amount: number) => cents.format(amount);

/** Three digits, or all that stand before the point. */
export function formatNumber(value: number): string {
  if (isExtreme(value)) return value.toExponential(2);
  return (Math.abs(value) >= 100 ? whole : threeDigits).format(value + 0);
}

export const formatExact = (value: number) => (isExtreme(value) ? String(value) : allDigits.format(value + 0));

/** Short enough for an axis. */
export const formatTick = (value: number) => (isExtreme(value) ? value.toExponential(0) : compact.format(value + 0));

/** With one decimal. A share is never rounded to none or to all. */
export function formatPercent(share: number): string {
  if (share > 0 && share < 0.0005) return '<0.1%';
  if (share < 1 && share >= 0.9995) return '>99.9%';
  return `${(100 * share).toFixed(Number.isInteger(share) ? 0 : 1)}%`;
}

/** A share that the scenario declares, with the digits that it has there. */
export const formatDeclared = (share: number) => `${formatExact(+(100 * share).toPrecision(6))}%`;

export const countOf = (count: number, one: string, many = `${one}s`) =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export function formatBytes(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const power = units.findLastIndex((_, index) => index === 0 || bytes >= 1000 ** index);
  return `${formatNumber(bytes / 1000 ** power)} ${units[power]}`;
}

export function formatDate(timeMs: number): string {
  const date = new Date(timeMs);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

/** Whole UTC days by their first and last, and any other period by its two times. */
export function formatPeriod(fromMs: number, toMs: number): string {
  if (fromMs % DAY_MS === 0 && toMs % DAY_MS === 0)
    return toMs - fromMs > DAY_MS ? `${formatDate(fromMs)} to ${formatDate(toMs - DAY_MS)}` : formatDate(fromMs);
  return [fromMs, toMs].map((ms) => `${formatDate(ms)} ${new Date(ms).toISOString().slice(-13, -8)}`).join(' to ');
}

/** A name or a value of the dataset, cut to a length that a page can hold. */
export function formatText(text: string, mostCharacters = 80): string {
  const characters = [...text];
  if (text.trim() === '') return '(empty)';
  return characters.length > mostCharacters ? `${characters.slice(0, mostCharacters - 1).join('')}…` : text;
}
