// The packages as users get them: from `npm run pack`, and from a registry. One copy of the repository serves all.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { beforeAll, describe, expect, test } from 'vitest';
import { PACKAGES, readManifest, ROOT } from '../../scripts/workspace.js';
import { runInChromium } from './browser.js';
import * as project from './project.js';
import { publish, startEmptyRegistry, startVerdaccio } from './registries.js';
import { copyRepository, lendBuild } from './repository.js';
import { bytesIn, LERNA, NX_OFFLINE, sh, temporaryFolder, userEnvironment, writeFiles } from './shell.js';

const scratch = temporaryFolder();
const at = (name) => join(scratch, name);
const repository = at('repository');
const noRegistry = await startEmptyRegistry();
const registry = await startVerdaccio(at('verdaccio'));

const tarballName = ({ name, version }) => `${name.replace('@', '').replace('/', '-')}-${version}.tgz`;
const tarballOf = (manifest) => join(repository, 'release', tarballName(manifest));

function expectContents(bytes, { name }) {
  const contents = createPackageFromTarballData(bytes);
  const prefix = `/node_modules/${name}/`;
  const paths = contents.listFiles().map((path) => path.slice(prefix.length));
  expect(contents.readFile(`${prefix}LICENSE`)).toBe(readFileSync(join(ROOT, 'LICENSE'), 'utf8'));
  expect(paths).toContain('README.md');
  expect(paths.filter((path) => /^(?:src|test)\/|tsbuildinfo|gone/.test(path))).toEqual([]);
}

beforeAll(async () => {
  await copyRepository(repository);
  lendBuild(repository);
  // What an earlier version left behind must not be released.
  writeFiles(repository, { 'release/eventloom-core-0.0.1.tgz': '', 'packages/core/dist/gone.js': '' });
  await sh(repository, 'npm', ['run', 'pack']);
});

describe('npm run pack', () => {
  test('writes one tarball for each package, and leaves the tree clean', async () => {
    const expected = PACKAGES.map(({ manifest }) => tarballName(manifest));
    expect(readdirSync(join(repository, 'release')).sort()).toEqual(expected.sort());
    expect(await sh(repository, 'git', ['status', '--porcelain'])).toBe('');
  });

  describe.each(PACKAGES)('$id', ({ manifest }) => {
    const bytes = () => new Uint8Array(readFileSync(tarballOf(manifest)));

    test('has a README and the licence, and no sources', () => expectContents(bytes(), manifest));

    test('is clean for publint', async () => {
      const { messages, pkg } = await publint({ pack: { tarball: bytes().buffer }, strict: true });
      expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
    });

    test('is clean for are-the-types-wrong, as a package of ES modules only', async () => {
      const entrypoints = Object.keys(manifest.exports).filter((subpath) => !subpath.endsWith('.json'));
      const { types, problems } = await checkPackage(createPackageFromTarballData(bytes()), { entrypoints });
      expect(types).toEqual({ kind: 'included' });
      // Its `esm-only` profile: these two resolutions stand for `require` and for compilers that ignore `exports`.
      const ignored = ['node10', 'node16-cjs'];
      expect(
        problems.filter((problem) => !ignored.includes(problem.resolutionKind ?? problem.resolutionOption)),
      ).toEqual([]);
    });
  });

  describe('installed together, with no registry for them', () => {
    const folder = at('tarballs');
    const tarballs = PACKAGES.map(({ manifest }) => tarballOf(manifest));
    beforeAll(() => project.newProject(folder, noRegistry, ['--prefer-offline', ...tarballs]));

    test('gives a working command', () => project.expectWorkingCommand(folder));

    test('every entry of every package type-checks and loads', async () => {
      const entries = PACKAGES.flatMap(({ manifest }) => project.entriesOf(manifest));
      const imports = entries.map((entry, index) => `import * as m${index} from '${entry}';`);
      const modules = entries.map((_, index) => `m${index}`);
      const count = `console.log([${modules}].filter((module) => Object.keys(module).length > 0).length);`;
      expect(await project.compileAndRun(folder, [...imports, count].join('\n'))).toBe(`${entries.length}\n`);
    });

    test("a new plugin installs as its README says, passes its tests, and works by its package's name", async () => {
      await project.cli(folder, 'init', '--plugin', '@acme/gift-cards', '--out', at('plugin'));
      const needed = tarballs.filter((path) => /eventloom-(?:core|testing)-/.test(path));
      await project.install(at('plugin'), noRegistry, ['--prefer-offline', '--save-dev', ...needed]);
      expect(await sh(at('plugin'), 'npm', ['test'])).toMatch(/pass 3\b/);
      const [, example] = /```js\n([^]*?)```/.exec(readFileSync(at('plugin/README.md'), 'utf8'));
      writeFiles(at('plugin'), { 'example.js': example });
      expect(await sh(at('plugin'), process.execPath, ['example.js'])).toBe('20\n');

      await sh(at('plugin'), 'npm', ['pack', '--pack-destination', scratch]);
      await project.install(folder, noRegistry, ['--prefer-offline', at('acme-eventloom-plugin-gift-cards-0.1.0.tgz')]);
      const yaml = "plugins: ['@acme/eventloom-plugin-gift-cards']\ngiftCardsShare: 100%\nnumUsers: 9\nnumEvents: 90\n";
      writeFiles(folder, { 'gifts.yaml': yaml });
      await project.cli(folder, 'run', 'gifts.yaml', '--out', 'gifts', '--format', 'json');
      expect(readFileSync(join(folder, 'gifts/gifts-gift-cards-RATINGS.json'), 'utf8').match(/"stars"/g)).toHaveLength(
        9,
      );
    });
  });
});

describe('lerna publish from-package', () => {
  async function tarballUrl(name) {
    const { versions, 'dist-tags': tags } = await (await fetch(registry + name)).json();
    return versions[tags.latest].dist.tarball;
  }
  beforeAll(() => publish(repository, { home: at('home'), registry, deadEnd: noRegistry }));

  test.each(PACKAGES)('publishes $id with a README and the licence', async ({ manifest }) => {
    const url = await tarballUrl(manifest.name);
    expect(url).toContain(`-${manifest.version}.tgz`);
    expectContents(new Uint8Array(await (await fetch(url)).arrayBuffer()), manifest);
  });

  describe('core with funnels alone', () => {
    const folder = at('small');
    beforeAll(() => project.newProject(folder, registry, ['@eventloom/core', '@eventloom/plugin-funnels']));

    test('is under 10 MB, with no faker and no DuckDB', () => {
      expect(bytesIn(join(folder, 'node_modules'))).toBeLessThan(10e6);
      const installed = readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'));
      expect(installed).toEqual(['@eventloom', 'dayjs', 'pure-rand', 'tapable', 'valibot']);
    });

    test('type-checks and generates', async () => {
      const source = `
        import { generate } from '@eventloom/core';
        import { funnels } from '@eventloom/plugin-funnels';
        const { eventData } = await generate({
          plugins: [funnels()], seed: 1, numUsers: 50, numEvents: 1000,
          events: [{ event: 'view' }, { event: 'buy' }],
          funnels: [{ sequence: ['view', 'buy'], conversionRate: 0 }],
        });
        // @ts-expect-error: without the plugin, its key is unknown
        void (() => generate({ funnels: [] }));
        console.log([...new Set(eventData.map((row) => row.event))].join());`;
      expect(await project.compileAndRun(folder, source)).toBe('view\n');
    });

    test('gives the same rows in Chromium as in Node', async () => {
      writeFiles(folder, { 'rows.js': readFileSync(new URL('fixtures/rows.js', import.meta.url), 'utf8') });
      const inNode = await project.runModule(folder, "import rows from './rows.js'; console.log(await rows());");
      const inChromium = await runInChromium(join(folder, 'rows.js'), 'Asia/Kathmandu');
      const [expected, actual] = [inNode.trimEnd(), inChromium].map((text) => text.split('\n'));
      expect(expected.length).toBeGreaterThan(15_000);
      expect(actual).toHaveLength(expected.length);
      expect(
        actual.flatMap((row, index) => (row === expected[index] ? [] : [[row, expected[index]]])).slice(0, 3),
      ).toEqual([]);
    });
  });

  describe('eventloom', () => {
    const folder = at('whole');
    // A name without a scope cannot have a registry of its own, so it is installed by its address.
    beforeAll(async () => project.newProject(folder, registry, [await tarballUrl('eventloom')]));

    test('type-checks and generates', () => project.expectWorkingLibrary(folder));

    test('gives a working command', () => project.expectWorkingCommand(folder));

    test('leaves the heavy packages out, and names the one to install', async () => {
      for (const name of ['mixpanel-import', 'bullmq', '@aws-sdk', '@google-cloud']) {
        expect(existsSync(join(folder, 'node_modules', name)), name).toBe(false);
      }
      const settings = ['--set', 'writeToDisk=s3://bucket/data', '--set', `cloud.endpoint=${noRegistry}`];
      const checking = project.cli(folder, 'check', 'fintech', ...settings);
      await expect(checking).rejects.toThrow('npm install @eventloom/store-cloud');
    });
  });
});

test("lerna version carries a new version to the code, to peers' ranges, to the root and to the lockfile", async () => {
  const copy = at('versioned');
  await copyRepository(copy);
  lendBuild(copy);
  // It publishes nothing, and npm may look third-party packages up while it brings the lockfile in line.
  const env = {
    ...userEnvironment(),
    ...NX_OFFLINE,
    'npm_config_@eventloom:registry': noRegistry,
    npm_config_audit: 'false',
  };
  await sh(copy, LERNA, ['version', '90.0.0', '--no-push', '--yes'], env);
  expect(await sh(copy, 'git', ['status', '--porcelain'])).toBe('');
  expect(readFileSync(join(copy, 'packages/core/src/package.ts'), 'utf8')).toContain("version: '90.0.0'");
  expect(readManifest(join(copy, 'packages/plugin-funnels')).peerDependencies).toEqual({
    '@eventloom/core': '^90.0.0',
  });
  expect(readManifest(copy).version).toBe('90.0.0');
  const { packages } = JSON.parse(readFileSync(join(copy, 'package-lock.json'), 'utf8'));
  expect(packages['packages/core'].version).toBe('90.0.0');
});
