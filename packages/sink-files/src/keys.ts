import { field, type SettingsOf } from '@eventloom/core';

const FORMAT_ALIASES = new Map([
  ['jsonl', 'json'],
  ['ndjson', 'json'],
]);

// Any plugin can register a format, so the name is checked once they all have.
const format = field.map(field.text(), (given) => {
  const name = given.trim().toLowerCase();
  return FORMAT_ALIASES.get(name) ?? name;
});

// A flag or an environment variable can only give text.
const place = field.map(field.text(), (text) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : text));

const flag = () => field.operational(field.optional(field.boolean(), false));

export const keys = {
  writeToDisk: field.operational(field.optional(field.either({ boolean: field.boolean(), string: place }))),
  format: field.operational(field.optional(format, 'csv')),
  gzip: flag(),
  batchSize: field.operational(field.optional(field.integer({ min: 1 }), 2_500_000)),
  cleanup: flag(),
  csv: field.operational(field.optional(field.object({ escapeFormulas: field.optional(field.boolean(), true) }), {})),
  resume: flag(),
  sort: field.operational(field.optional(field.oneOf(['time']))),
};

export type Settings = SettingsOf<typeof keys>;
