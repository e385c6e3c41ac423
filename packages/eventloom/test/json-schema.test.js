import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { dungeonToJSON } from 'eventloom';
import { SHOP, terminalWith } from './terminal.js';

const require = createRequire(import.meta.url);
const schema = require('eventloom/scenario.schema.json');
const ajv = new Ajv2020({ allErrors: true, allowUnionTypes: true, strictTuples: false, code: { optimize: false } });
const validate = ajv.compile(schema);
const faultsOf = (scenario) =>
  validate(scenario) ? [] : [...new Set(validate.errors.map((error) => error.instancePath))];
const EXAMPLES = join(import.meta.dirname, '../../../examples');

test('the file in the package is current', async () => {
  const { stdout } = await terminalWith()('schema', '--json-schema');
  expect(schema, 'Write it again: npm run json-schema').toEqual(JSON.parse(stdout));
});

test('the examples are valid', async () => {
  const files = readdirSync(EXAMPLES).filter((file) => file.endsWith('.json'));
  expect(files.length).toBeGreaterThan(0);
  for (const file of files) expect(faultsOf(JSON.parse(readFileSync(join(EXAMPLES, file), 'utf8'))), file).toEqual([]);
  const dungeon = await dungeonToJSON(join(EXAMPLES, 'dungeons/campsites.js'));
  expect(faultsOf(dungeon)).toEqual([]);
});

test('every vertical and part is valid', async () => {
  const subpaths = Object.keys(require('@eventloom/verticals/package.json').exports).filter((key) =>
    /^\.\/[^.]+$/.test(key),
  );
  expect(subpaths).toContain('./fintech');
  for (const subpath of subpaths) {
    const { default: bundle } = await import(`@eventloom/verticals${subpath.slice(1)}`);
    expect(faultsOf(JSON.parse(JSON.stringify(bundle))), subpath).toEqual([]);
  }
});

test('empty keys, names and groups are valid', () => {
  const keys = {
    extends: ['fintech', { seed: 1 }],
    credentials: { token: '' },
    scdProps: {},
    macro: null,
    funnels: [],
  };
  expect(faultsOf({ ...SHOP, ...keys })).toEqual([]);
});

test.each([
  ['/numUsers', { numUsers: -1 }],
  ['/macro', { macro: 'groth' }],
  ['/switches/hasLocation', { switches: { hasLocation: 'often' } }],
  ['/events/0', { events: [{ weight: 1 }] }],
  ['/funnels/0/order', { funnels: [{ sequence: ['view'], order: 'any' }] }],
  ['/schema/groupKeys/0/1', { schema: { groupKeys: [['team', 0]] } }],
  ['/extends/0/region', { extends: [{ region: 'Mars' }] }],
])('a mistake at %s is found', (path, keys) => expect(faultsOf({ ...SHOP, ...keys })).toContain(path));
