// Samples a CPU second of one 12-property event, against json-schema-faker. Ours are validated as they are made.
import { fromSchema, sample } from '@eventloom/plugin-schema';
import { generateSync } from 'json-schema-faker';

const EVENT = {
  type: 'object',
  properties: {
    order_id: { type: 'string', format: 'uuid' },
    email: { type: 'string', format: 'email' },
    placed_at: { type: 'string', format: 'date-time' },
    sku: { type: 'string', pattern: '^[A-Z]{3}-[0-9]{4}$' },
    product_name: { type: 'string', maxLength: 80 },
    price: { type: 'number', minimum: 0, maximum: 1000 },
    quantity: { type: 'integer', minimum: 1, maximum: 10 },
    currency: { enum: ['USD', 'EUR', 'GBP'] },
    is_gift: { type: 'boolean' },
    coupon: { type: ['string', 'null'], maxLength: 20 },
    page_url: { type: 'string', format: 'uri' },
    tags: { type: 'array', items: { type: 'string' }, minItems: 1, maxItems: 3 },
  },
  additionalProperties: false,
};
EVENT.required = Object.keys(EVENT.properties);

const ROUNDS = 5;
const compiled = fromSchema(EVENT);
const CASES = [
  ['json-schema-faker generateSync', 4000, (seed) => generateSync(EVENT, { seed })],
  ['sample', 40_000, (seed) => sample(EVENT, { seed })],
  ['fromSchema(…).sample', 40_000, (seed) => compiled.sample({ seed })],
];

function rateOf(count, draw) {
  const before = process.cpuUsage();
  for (let seed = 0; seed < count; seed++) draw(seed);
  const { user, system } = process.cpuUsage(before);
  return count / ((user + system) / 1e6);
}

// The cases take turns, so that a slow spell of the machine falls on all of them.
const rounds = Array.from({ length: ROUNDS }, () => CASES.map(([, count, draw]) => rateOf(count, draw)));
const medians = CASES.map((_, index) => rounds.map((rates) => rates[index]).sort((a, b) => a - b)[ROUNDS >> 1]);
const rowOf = (rate) => ({ 'samples a CPU second': Math.round(rate), times: +(rate / medians[0]).toFixed(1) });
console.table(Object.fromEntries(CASES.map(([name], index) => [name, rowOf(medians[index])])));
