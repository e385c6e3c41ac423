import { packageOf } from '@eventloom/core';
import { isPlainObject, isUsed, type Data } from './plain-data.js';
import { ALWAYS } from './preload.js';

/** The names of the JSON forms of values anywhere in a scenario, such as `$text`. */
function formsIn(scenario: Data): Set<string> {
  const forms = new Set<string>();
  // A set visits what is added to it meanwhile, and each object once, so neither depth nor a circle is a danger.
  const parts = new Set<object>([scenario]);
  for (const part of parts) {
    const entries: [string, unknown][] = Object.entries(part);
    const form = entries.length === 1 && entries[0][0].startsWith('$') ? entries[0][0] : undefined;
    if (form === '$literal') continue;
    if (form) forms.add(form);
    for (const [, value] of entries) if (Array.isArray(value) || isPlainObject(value)) parts.add(value);
  }
  return forms;
}

export const isParquet = (format: unknown): boolean => typeof format === 'string' && /^\s*parquet\s*$/i.test(format);

export const isCloudUrl = (destination: unknown): boolean =>
  typeof destination === 'string' && /^\s*(?:gs|s3):\/\//i.test(destination);

/** The first-party packages that a flat scenario needs, each with what it is needed for. */
export function neededPackages(scenario: Data): Map<string, string> {
  const { events, format, writeToDisk } = scenario;
  const usedKeys = (data: unknown) => (isPlainObject(data) ? Object.keys(data).filter((key) => isUsed(data[key])) : []);
  const eventKeys = Array.isArray(events) ? events.flatMap(usedKeys).map((key) => `events[].${key}`) : [];
  const needs = new Map(ALWAYS.map((packageName) => [packageName, 'every run']));
  for (const name of [...usedKeys(scenario), ...eventKeys, ...formsIn(scenario)]) {
    const packageName = packageOf(name);
    if (packageName && !needs.has(packageName)) needs.set(packageName, `\`${name}\``);
  }
  if (isParquet(format)) needs.set('@eventloom/sink-parquet', 'Parquet');
  if (isCloudUrl(writeToDisk)) needs.set('@eventloom/store-cloud', 'a gs:// or s3:// destination');
  return needs;
}
