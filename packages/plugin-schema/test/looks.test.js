import { sample } from '@eventloom/plugin-schema';
import { expect, test } from 'vitest';
import { PRODUCTS } from '../dist/looks/words.js';
import { object, samples } from './sampling-judge.js';

const text = { type: 'string' };
const valuesOf = (name, schema, count = 40) => samples(object({ [name]: schema }), count).map((value) => value[name]);
const texts = (...names) => object(Object.fromEntries(names.map((name) => [name, text])));

test.each([
  ['email', /^[a-z]+\.[a-z]+@example\.(com|org|net)$/],
  ['contactEmail', /@example\./],
  ['USER_ID', /^[\da-f-]{36}$/],
  ['name', /^[A-Z]\w+ [A-Z]\w+$/],
  ['created_at', /^2025-1\d-\d\dT/],
  ['page_url', /^https:\/\/www\.example\./],
  ['currency', /^[A-Z]{3}$/],
  ['callercountry', /^[A-Z]/],
  ['phone', /^\+1\d{3}55501\d\d$/],
  ['is_organic', /^(true|false)$/],
  ['capacity', /^[a-z]+$/],
])('a text named %s matches %s', (name, pattern) => {
  for (const value of valuesOf(name, { ...text, maxLength: 1_000_000 })) expect(value).toMatch(pattern);
});

test.each([
  ['price', { type: 'number' }, 2, 500],
  ['price', { type: 'number', minimum: 0, maximum: 1e12 }, 2, 500],
  ['quantity', { type: 'integer', maximum: 2_147_483_647 }, 1, 8],
  ['age', { type: 'integer', minimum: 0, maximum: 150 }, 18, 80],
  ['rating', { type: 'integer', minimum: 0, maximum: 10 }, 0, 10],
  ['salary', { type: 'integer', minimum: 30_000, maximum: 200_000 }, 30_000, 200_000],
  ['other', { type: 'integer', minimum: 0, maximum: 65_535 }, 0, 1000],
])('%s as %j fills %d to %d, in whole cents', (name, schema, low, high) => {
  const values = valuesOf(name, schema, 300);
  const [least, most] = [Math.min(...values), Math.max(...values)].map((value) => (value - low) / (high - low));
  expect([least >= 0, least < 0.1, most > 0.9, most <= 1]).toEqual([true, true, true, true]);
  expect(values.map((value) => Number(value.toFixed(2)))).toEqual(values);
});

test("a look gives way to the schema's own rules, and an unknown format is a hint", () => {
  expect(sample(object({ country: { ...text, maxLength: 2 } })).country).toMatch(/^[A-Z]{2}$/);
  expect(sample(object({ email: { ...text, pattern: '^\\d{4}$' } })).email).toMatch(/^\d{4}$/);
  expect(sample({ ...text, pattern: '^order_' })).toMatch(/^order_[a-z]{3,}$/);
  expect(sample({ ...text, format: 'phone' })).toMatch(/^\+1\d+$/);
});

test('the fields of one person agree, and those of two differ', () => {
  const values = samples(texts('name', 'first_name', 'lastName', 'email', 'manager_email'), 40);
  for (const { name, first_name: first, lastName: last, email } of values)
    expect([name, email.split('@')[0]]).toEqual([`${first} ${last}`, `${first}.${last}`.toLowerCase()]);
  expect(values.filter((value) => value.email.split('@')[0] === value.manager_email.split('@')[0])).toEqual([]);
  const { emails } = sample(object({ emails: { type: 'array', items: text, minItems: 5 } }), { seed: 1 });
  expect(new Set(emails.map((email) => email.split('@')[0])).size).toBe(emails.length);
});

test('the fields of one place agree', () => {
  const place = texts('city', 'country', 'country_code', 'timezone');
  const values = samples(object({ ...place.properties, lat: { type: 'number' } }), 200);
  const regions = new Intl.DisplayNames('en', { type: 'region' });
  for (const { country, country_code: code } of values) expect(country).toBe(regions.of(code));
  const berlin = values.find(({ city }) => city === 'Berlin');
  expect(berlin).toMatchObject({ country: 'Germany', timezone: 'Europe/Berlin', lat: expect.closeTo(52.5, 0) });
});

test('a bare name is that of what holds it', () => {
  const named = texts('name');
  const value = sample(object({ vendor: named, author: named, brands: { type: 'array', items: named, minItems: 1 } }));
  const names = [value.vendor, value.brands[0], sample({ title: 'Company', ...named }), value.author].map(
    ({ name }) => name,
  );
  expect(names.map((name) => / (Labs|Group|Works|Supply)$/.test(name))).toEqual([true, true, true, false]);
});

test('or else follows the properties beside it', () => {
  const { goods, to } = sample(object({ goods: texts('name', 'sku'), to: texts('name', 'email') }), { seed: 1 });
  expect(PRODUCTS.some((product) => goods.name.endsWith(product))).toBe(true);
  expect(to.email).toContain(to.name.toLowerCase().replace(' ', '.'));
});
