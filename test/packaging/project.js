// A user's project, and what must work in it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { PACKAGES } from '../../scripts/workspace.js';
import { sh, TSC, writeFiles } from './shell.js';

/** `@eventloom` packages come from `registry`, and all others from wherever npm is set to get them. */
export async function install(folder, registry, args) {
  writeFiles(folder, { '.npmrc': `@eventloom:registry=${registry}\naudit=false\nfund=false\n` });
  await sh(folder, 'npm', ['install', ...args]);
}

export async function newProject(folder, registry, args) {
  writeFiles(folder, { 'package.json': JSON.stringify({ name: 'project', private: true, type: 'module' }) });
  await install(folder, registry, args);
  return folder;
}

export const cli = (folder, ...args) => sh(folder, join(folder, 'node_modules/.bin/eventloom'), args);

export const runModule = (folder, code) => sh(folder, process.execPath, ['--input-type=module', '--eval', code]);

/** Compiles strictly, the installed declarations too, then runs the result and gives what it printed. */
export async function compileAndRun(folder, source) {
  const compilerOptions = { strict: true, module: 'NodeNext', target: 'ES2023', types: [] };
  writeFiles(folder, { 'main.ts': source, 'tsconfig.json': JSON.stringify({ compilerOptions, files: ['main.ts'] }) });
  await sh(folder, process.execPath, [TSC]);
  return sh(folder, process.execPath, ['main.js']);
}

/** Every entry of a package, as it is imported. */
export const entriesOf = ({ name, exports }) =>
  Object.entries(exports).flatMap(([subpath, { types }]) => (types ? name + subpath.slice(1) : []));

const { manifest } = PACKAGES.find(({ id }) => id === 'eventloom');

export async function expectWorkingLibrary(folder) {
  const printed = await compileAndRun(
    folder,
    `${entriesOf(manifest)
      .map((entry) => `import '${entry}';`)
      .join('\n')}
    import eventloom from 'eventloom';
    import { pickAWinner } from 'eventloom/utils';
    const result = await eventloom({
      seed: 1, numUsers: 25, numEvents: 500, hasLocation: true,
      userProps: { plan: pickAWinner(['free', 'pro'], 0) },
      scdProps: { role: ['admin', 'guest'] },
    });
    // @ts-expect-error: keys are typed
    void (() => eventloom({ numUsers: 25, hasLocation: [] }));
    console.log(result.userCount, result.scdTableData.length, typeof result.userProfilesData[0].city);`,
  );
  expect(printed).toBe('25 1 string\n');
}

/** The scenario needs each library that is loaded late: YAML, a schema validator, threads, Parquet and DuckDB. */
const SHOP = `
seed: shop
numUsers: 400
numEvents: 20000
datasetStart: 2025-03-03
userProps: { plan: [free, pro] }
events:
  - { event: view, weight: 3 }
  - event: buy
    properties:
      size: { $schema: { type: integer, minimum: 1, maximum: 9, not: { const: 4 } } }
      seller: { $faker: company.name }
stories:
  - { id: pro-buys-more, who: { profile: { plan: pro } }, effect: { volume: { event: buy, times: 3 } } }
`;

export async function expectWorkingCommand(folder) {
  expect(await cli(folder, '--version')).toBe(`${manifest.version}\n`);
  writeFiles(folder, { 'shop.yaml': SHOP, 'notes.json': '{ /* comment */ "numUsers": 7, "numEvents": 70 }' });
  const tableOf = (path, table) =>
    JSON.parse(readFileSync(join(folder, path), 'utf8')).tables.find(({ name }) => name === table);

  await cli(folder, 'run', 'shop.yaml', '--out', 'data', '--format', 'parquet', '--workers', '2');
  expect(tableOf('data/shop-MANIFEST.json', 'USERS').rows).toBe(400);
  expect(await cli(folder, 'verify', 'data')).toMatch(/confirmed/i);
  await cli(folder, 'report', 'data', '--out', 'report.html');
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('<svg');

  await cli(folder, 'run', 'notes.json', '--out', 'notes');
  expect(tableOf('notes/notes-MANIFEST.json', 'USERS').rows).toBe(7);
  await cli(folder, 'run', 'fintech', '--users', '30', '--out', 'fintech');
  expect(tableOf('fintech/fintech-MANIFEST.json', 'USERS').rows).toBe(30);
}
