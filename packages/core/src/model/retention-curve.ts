import { toField, toValibot } from '../scenario/field-base.js';
import * as field from '../scenario/field.js';
import type { Field } from '../scenario/field-base.js';
import { isPlainObject } from '../scenario/plain-data.js';
import * as v from 'valibot';

export interface RetentionCurve {
  readonly type: 'logarithmic' | 'linear';
  readonly [day: `day${number}`]: number;
}

const DAY_KEY = /^day[1-9]\d*$/;
const type = field.optional(field.oneOf(['logarithmic', 'linear']), 'logarithmic');

const schema = v.lazy((curve) => {
  const days = isPlainObject(curve) ? Object.keys(curve).filter((key) => DAY_KEY.test(key)) : [];
  const shares = Object.fromEntries((days.length > 0 ? days : ['day1']).map((day) => [day, field.share()]));
  return toValibot(field.object({ type, day0: field.optional(field.number({ min: 1, max: 1 })), ...shares }));
});

export const retentionField: Field<
  { type?: RetentionCurve['type']; [day: `day${number}`]: number | string },
  RetentionCurve
> = toField(schema, 'an object such as {"day1": 0.4, "day7": 0.2}', {
  type: 'object',
  properties: { type: type.jsonSchema },
  patternProperties: { [DAY_KEY.source]: field.share().jsonSchema },
});

/** The share of users who are active on exactly the day of each age. It passes through every declared point. */
export function compileRetention(curve: RetentionCurve): (ageDays: number) => number {
  const declared = Object.keys(curve).filter((key) => DAY_KEY.test(key));
  const days = [0, ...declared.map((key) => Number(key.slice(3))).sort((a, b) => a - b)];
  const shares = days.map((day) => (day === 0 ? 1 : curve[`day${day}`]));
  const axis = curve.type === 'linear' ? (day: number) => day : Math.log1p;
  return (ageDays) => {
    if (ageDays <= 0) return 1;
    const found = days.findIndex((day) => day >= ageDays);
    const next = found < 0 ? days.length - 1 : found;
    const along = (axis(ageDays) - axis(days[next - 1])) / (axis(days[next]) - axis(days[next - 1]));
    const [from, to] = [shares[next - 1], shares[next]];
    if (found < 0 && to >= from) return to;
    // Past its last point a logarithmic curve goes on as a power law, which never reaches zero.
    if (found < 0 && curve.type === 'logarithmic') return from * (to / from) ** along;
    return Math.max(0, from + (to - from) * along);
  };
}
