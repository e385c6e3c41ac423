import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import Chance from 'chance';
import { describe, expect, test } from 'vitest';
import { prepare } from '@eventloom/core';
import * as helpers from '@eventloom/plugin-dungeon/hook-helpers';
import * as patterns from '@eventloom/plugin-dungeon/hook-patterns';
import * as utils from '@eventloom/plugin-dungeon/utils';
import { failureOf, folderWith, load, scenarioOf } from './folder.js';

const MASTER = '@ak--47/dungeon-master';
const REAL_UTILS = "export const range = () => 'theirs';";

describe("dungeon-master's modules", () => {
  test('lead to ours', async () => {
    const { found } = await scenarioOf({
      'a.js': `
        import run, { loadFromFile } from '${MASTER}';
        import * as u from '${MASTER}/utils';
        import { createTextGenerator } from '${MASTER}/text';
        import { hashCohort as cohort } from '${MASTER}/hook-helpers';
        const { applyTTCBySegment } = await import('${MASTER}/hook-patterns');
        export default { found: [u.range, cohort, applyTTCBySegment, run.name, loadFromFile.name, createTextGenerator.name] };`,
    });
    const names = ['eventloom', 'loadFromFile', 'createTextGenerator'];
    expect(found).toEqual([utils.range, helpers.hashCohort, patterns.applyTTCBySegment, ...names]);
  });

  test.each(
    Object.entries({
      'from CommonJS': { 'a.cjs': `module.exports = { list: require('${MASTER}/utils').range(1, 2) };` },
      'from an imported file': {
        'a.ts': "import { list } from './part.js'; export default { list };",
        'part.ts': `import { range } from '${MASTER}/utils'; export const list: number[] = range(1, 2);`,
      },
      'where the real package is installed': {
        'a.js': `import { range } from '${MASTER}/utils'; export default { list: range(1, 2) };`,
        [`node_modules/${MASTER}/package.json`]: { name: MASTER, exports: { './utils': './utils.mjs' } },
        [`node_modules/${MASTER}/utils.mjs`]: REAL_UTILS,
      },
      'from a copy out of its tree': {
        'a.js': "import * as u from '../../lib/utils/utils.js'; export default { list: u.range(1, 2) };",
      },
      'from inside its tree': {
        'dungeons/a.js': "import * as u from '../lib/utils/utils.js'; export default { list: u.range(1, 2) };",
        'lib/utils/utils.js': REAL_UTILS,
        'package.json': { name: MASTER },
      },
    }),
  )('%s', async (_, files) => expect(await scenarioOf(files)).toEqual({ list: [1, 2] }));

  test("do not replace a user's own file at the same path", async () => {
    const files = {
      'a.js': "import { range } from './lib/utils/utils.js'; export default { list: range() };",
      'lib/utils/utils.js': REAL_UTILS,
    };
    expect(await scenarioOf(files)).toEqual({ list: 'theirs' });
  });

  test("are found where Eventloom is installed under dungeon-master's name alone", () => {
    const at = folderWith({
      'main.mjs': `import { loadFromText } from '@eventloom/runner';
        const { name } = await loadFromText("import run from '${MASTER}'; export default { name: run.name };");
        console.log(name);`,
    });
    const [runner, installed] = ['..', '../../../node_modules'].map((path) => join(import.meta.dirname, path));
    const link = (target, name) => symlinkSync(join(installed, target), at(`node_modules/${name}`), 'junction');
    for (const part of ['dist', 'package.json'])
      cpSync(join(runner, part), at(`node_modules/@eventloom/runner/${part}`), { recursive: true });
    mkdirSync(at('node_modules/@ak--47'));
    link('eventloom', MASTER);
    for (const name of ['@eventloom/core', '@eventloom/plugin-dungeon', 'acorn']) link(name, name);
    expect(String(execFileSync(process.execPath, ['main.mjs'], { cwd: at() }))).toBe('eventloom\n');
  });

  test('may lack a name until it is called', async () => {
    const imports = `import { range, rnage } from '${MASTER}/utils'; import { emulate } from '${MASTER}/verify';\n`;
    expect(await scenarioOf({ 'a.js': `${imports}export default { list: range(1, 2) };` })).toEqual({ list: [1, 2] });
    const { message } = await failureOf(load({ 'a.js': `${imports}export default { list: rnage(1, 2) };` }));
    expect(message).toMatch(/a\.js:2:24: rnage, .* has no counterpart.*\nDid you mean "range"\?/);
  });

  test('draw the same while loading, whatever was loaded before', async () => {
    const files = { 'a.js': `import { integer } from '${MASTER}/utils'; export default { seed: integer(1, 1e9) };` };
    const [first, second] = await Promise.all([scenarioOf(files), scenarioOf(files)]);
    expect([second, await scenarioOf(files)]).toEqual([first, first]);
  });
});

describe('other imports', () => {
  test('dayjs, chance and eventloom fall back to our copies', async () => {
    const scenario = await scenarioOf({
      'a.js': `
        import dayjs from 'dayjs';
        import utc from 'dayjs/plugin/utc.js';
        import isoWeek from 'dayjs/plugin/isoWeek';
        import Chance from 'chance';
        import { range } from 'eventloom/utils';
        import { sep } from 'node:path/posix';
        dayjs.extend(utc).extend(isoWeek);
        export default { found: [dayjs.utc('2026-01-08').isoWeek(), new Chance(1).pickone([3]), range(4, 4), sep] };`,
    });
    expect(scenario.found).toEqual([2, 3, [4], '/']);
  });

  test.each([
    ['a.js', "import Chance from 'chance'; const chance = new Chance(7);\nexport default"],
    ['a.js', "import { Chance } from 'chance'; const chance = Chance();\nexport default"],
    ['a.cjs', "const { Chance } = require('chance'); const chance = new Chance(7);\nmodule.exports ="],
  ])("a scenario's own Chance gives each user the same, in any order: %s %#", async (file, head) => {
    const userProps = '{ first: chance.guid(), id: () => chance.guid(), fixed: () => new Chance(7).guid() }';
    async function profilesOf(indexes) {
      const { model } = (
        await prepare(await scenarioOf({ [file]: `${head} { seed: 1, numEvents: 2000, userProps: ${userProps} };` }))
      ).run;
      return indexes.map((index) => model.simulate(index, 'history').profile);
    }
    const profiles = await profilesOf([0, 1]);
    expect(await profilesOf([1, 0])).toEqual(profiles.toReversed());
    expect(profiles[0].id).not.toBe(profiles[1].id);
    expect(profiles.map(({ fixed }) => fixed)).toEqual(Array(2).fill(new Chance(7).guid()));
  });

  test("the user's own copy wins", async () => {
    const files = {
      'a.js': "import seed from 'dayjs'; export default { seed };",
      'node_modules/dayjs/index.js': "module.exports = 'mine';",
    };
    expect(await scenarioOf(files)).toEqual({ seed: 'mine' });
  });

  test.each(['', " with { type: 'json' }", " assert { type: 'json' }"])('JSON%s', async (attributes) => {
    const files = {
      'a.js': `import list from './list.json'${attributes};\nexport default { list };`,
      'list.json': '\ufeff[1]',
    };
    expect(await scenarioOf(files)).toEqual({ list: [1] });
  });

  test('missing packages are named together', async () => {
    const files = { 'a.js': "import 'no-env/config'; import * as v from '@no/tools/x'; export default { v };" };
    expect(await failureOf(load(files))).toMatchObject({
      code: 'SCENARIO_IMPORT',
      remedy: expect.stringMatching(/npm install no-env @no\/tools$/),
    });
    await expect(load({ 'a.cjs': "require('no-env');" })).rejects.toThrow('npm install no-env');
    await expect(load({ 'a.js': "import './gone.js';" })).rejects.toThrow(
      /a\.js imports \.\/gone\.js, and there is no/,
    );
  });
});
