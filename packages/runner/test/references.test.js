import { describe, expect, test } from 'vitest';
import { loadScenario } from '@eventloom/runner';
import { failureOf, folderWith, load, scenarioOf } from './folder.js';

const NO_CODE = { allowCode: false };
const eventsOf = ({ events }) => events.map(({ event }) => event);

describe('verticals', async () => {
  const { composeScenario } = await import('@eventloom/core');
  const { default: fintech } = await import('@eventloom/verticals/fintech');
  const { default: checkout } = await import('@eventloom/verticals/parts/checkout');
  const expectBundle = (scenario, bundle) =>
    expect(eventsOf(composeScenario(scenario))).toEqual(eventsOf(composeScenario(bundle)));

  test.each(['fintech', 'Fintech', '@eventloom/verticals/fintech'])('%s is a scenario and a bundle', async (given) => {
    const { scenario, name } = await loadScenario(given, { ...NO_CODE, cwd: folderWith({ 'fintech/x': '' })() });
    expect(name).toBe('fintech');
    expectBundle(scenario, fintech);
    expectBundle(await scenarioOf({ 'fintech.yaml': `extends: "${given}"` }, NO_CODE), fintech);
  });

  test.each(['parts/checkout', '@eventloom/verticals/parts/checkout'])('%s is a bundle', async (name) => {
    expectBundle(await scenarioOf({ 'a.json': { extends: [name] } }, NO_CODE), checkout);
  });

  test('a file of that name wins, and one with an ending is pointed out', async () => {
    const files = { 'a.json': { extends: 'fintech' }, fintech: { seed: 1 } };
    expect(await scenarioOf(files)).toEqual({ extends: { seed: 1 } });
    expect((await loadScenario('fintech', { cwd: folderWith(files)() })).scenario).toEqual({ seed: 1 });
    const { warnings } = await loadScenario('fintech', { cwd: folderWith({ 'fintech.js': '' })() });
    expect(warnings).toEqual([expect.stringMatching(/ready-made.*fintech\.js/)]);
  });

  test.each([
    ['fintec', 'fintech'],
    ['@eventloom/verticals/fintch', 'fintech'],
    ['@eventloom/verticals/checkout', 'parts/checkout'],
    ['parts/chekout', 'parts/checkout'],
  ])('%s gets a suggestion', async (name, meant) => {
    for (const source of [name, { extends: [name] }])
      expect((await failureOf(loadScenario(source, NO_CODE))).remedy).toBe(`Did you mean "${meant}"?`);
  });
});

describe('files and packages', () => {
  const PLUGIN = "export const weather = () => ({ name: 'weather' }); export const other = () => 1;";
  const PACKAGES = {
    'node_modules/eventloom-plugin-weather/package.json': { type: 'module', exports: './index.js' },
    'node_modules/eventloom-plugin-weather/index.js': PLUGIN,
    'node_modules/@acme/bundle/index.js': 'module.exports = { seed: 2 };',
    'node_modules/@acme/bundle/part.yaml': 'seed: 3',
  };

  test('a path starts from the file that names it', async () => {
    const scenario = await scenarioOf({
      'a.json': { extends: ['parts/b.yaml', { extends: './parts/c.js' }], plugins: ['./weather.js'] },
      'parts/b.yaml': 'extends: ./c.js',
      'parts/c.js': 'export default { seed: 1 };',
      'weather.js': PLUGIN,
    });
    const base = { extends: { seed: 1 } };
    expect(scenario).toEqual({ extends: [base, base], plugins: [{ name: 'weather' }] });
  });

  test('JSON and YAML name packages', async () => {
    const text = '{ "plugins": ["eventloom-plugin-weather"], "extends": ["@acme/bundle", "@acme/bundle/part.yaml"] }';
    for (const file of ['a.json', 'a.yaml']) {
      expect(await scenarioOf({ [file]: text, ...PACKAGES })).toEqual({
        plugins: [{ name: 'weather' }],
        extends: [{ seed: 2 }, { seed: 3 }],
      });
    }
  });

  test("a package beside Eventloom needs no permission, and one in the scenario's folder does", async () => {
    const { plugins } = await scenarioOf({ 'a.json': { plugins: ['@eventloom/plugin-funnels'] } }, NO_CODE);
    expect(plugins).toMatchObject([{ name: 'funnels' }]);
    for (const name of ['eventloom-plugin-weather', '@acme/bundle', 'node:os', 'data:text/javascript,']) {
      const error = await failureOf(load({ 'a.json': { plugins: [name] }, ...PACKAGES }, NO_CODE));
      expect(error.code).toMatch(name.startsWith('data') ? 'SCENARIO_IMPORT' : 'SCENARIO_HAS_CODE');
    }
  });

  test('a name that leads nowhere says where it stands', async () => {
    const { code, message } = await failureOf(load({ 'a.json': { plugins: ['eventloom-plugin-none'] } }, NO_CODE));
    expect(code).toBe('SCENARIO_IMPORT');
    expect(message).toMatch(/a\.json, at plugins\[0\]: [^]*npm install eventloom-plugin-none/);
    await expect(load({ 'a.json': { plugins: ['@eventloom/core/none'] } })).rejects.toThrow(
      'has no @eventloom/core/none',
    );
  });

  test('a circle is refused', async () => {
    await expect(load({ 'a.json': { extends: 'b.json' }, 'b.json': { extends: 'a.json' } })).rejects.toThrow(
      'extends itself',
    );
  });
});
