import { HOUR_MS, type Row } from '@eventloom/core';
import type { EventRecord, ProfileRecord } from './records.js';

/** Mixpanel's documented limits. Sizes are read as decimal, which is the stricter reading. */
export const LIMITS = {
  recordsPerRequest: 2000,
  /** Under 10 MB, with room for the commas and for a token on each profile. */
  bytesPerRequest: 9_500_000,
  bytesPerRecord: 1_000_000,
  bytesPerLookupTable: 100_000_000,
  /** Of the properties of an object, and of the items of a list. The limit itself is too many. */
  size: 255,
  nesting: 3,
  textBytes: 255,
  earliestMs: Date.UTC(1971, 0, 1),
  aheadMs: HOUR_MS,
};

/** A UTF-16 unit takes at most three bytes, so most texts need no measuring. */
const isLong = (text: string) => text.length * 3 > LIMITS.textBytes && Buffer.byteLength(text) > LIMITS.textBytes;

function valueBreach(value: unknown, depth: number, onLongText: () => void): string | undefined {
  if (typeof value === 'string' && isLong(value)) onLongText();
  if (typeof value !== 'object' || value === null) return undefined;
  if (depth > LIMITS.nesting) return `is nested over ${LIMITS.nesting} deep`;
  const parts: unknown[] = Object.values(value);
  if (parts.length >= LIMITS.size) return `has ${LIMITS.size} items or more`;
  for (const part of parts) {
    const breach = valueBreach(part, depth + 1, onLongText);
    if (breach) return breach;
  }
  return undefined;
}

function propertiesBreach(properties: Row, longTexts: Set<string>): string | undefined {
  let name = '';
  const onLongText = () => longTexts.add(name);
  for (name in properties) {
    const breach = valueBreach(properties[name], 1, onLongText);
    if (breach) return `${JSON.stringify(name)} ${breach}`;
  }
  return undefined;
}

/** Why Mixpanel would refuse a record, if it would. The properties whose text it will cut go into `longTexts`. */
export function breachOf(
  record: EventRecord | ProfileRecord,
  nowMs: number,
  longTexts: Set<string>,
): string | undefined {
  if ('$set' in record) {
    // The profile endpoints answer 200 to such a record, and drop it.
    if ((record.$distinct_id ?? record.$group_id ?? '') === '') return 'the id is missing';
    return propertiesBreach(record.$set, longTexts);
  }
  const { event, properties } = record;
  if (typeof event !== 'string' || event === '') return 'the event has no name';
  if (!(properties.time >= LIMITS.earliestMs)) return 'the time is missing or before 1971';
  if (properties.time > nowMs + LIMITS.aheadMs) return 'the time is over an hour ahead';
  if (Object.keys(properties).length >= LIMITS.size) return `the event has ${LIMITS.size} properties or more`;
  return propertiesBreach(properties, longTexts);
}
