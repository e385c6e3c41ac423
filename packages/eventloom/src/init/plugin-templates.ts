/** The names in a new plugin. They hold only letters, digits and `@/._-`, so they are safe in code as they are. */
export interface PluginNames {
  readonly packageName: string;
  readonly plugin: string;
  /** The scenario key that it owns. */
  readonly key: string;
  readonly table: string;
}

/** The versions that this release works with, by package name. */
export type Ranges = Readonly<Record<string, string>>;

const json = (data: object) => `${JSON.stringify(data, null, 2)}\n`;

const manifest = ({ packageName }: PluginNames, ranges: Ranges) =>
  json({
    name: packageName,
    version: '0.1.0',
    description: 'An Eventloom plugin that adds a table of ratings',
    keywords: ['eventloom', 'eventloom-plugin'],
    type: 'module',
    engines: { node: '>=20.19' },
    sideEffects: false,
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
    files: ['dist'],
    scripts: { build: 'tsc', test: 'tsc && node --test', prepack: 'tsc' },
    peerDependencies: { '@eventloom/core': ranges['@eventloom/core'] },
    devDependencies: {
      '@eventloom/core': ranges['@eventloom/core'],
      '@eventloom/testing': ranges['@eventloom/testing'],
      typescript: '~6.0',
    },
  });

const TSCONFIG = json({
  compilerOptions: {
    target: 'ES2023',
    module: 'NodeNext',
    strict: true,
    declaration: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    rootDir: 'src',
    outDir: 'dist',
  },
  include: ['src'],
});

const source = ({ plugin, key, table }: PluginNames) => `\
import { definePlugin, field } from '@eventloom/core';

const name = '${plugin}';
const TABLE = '${table}';

const keys = {
  /** The share of users who leave a rating, such as \`0.2\` or \`'20%'\`. */
  ${key}: field.optional(field.share(), 0),
};

/** Adds a table of ratings: some users leave one at their last event. */
export default function plugin() {
  return definePlugin({
    name,
    apiVersion: 1,
    keys,
    apply(run) {
      const share = run.scenario.${key};
      if (share === 0) return;

      run.hooks.prepare.tap(name, () => {
        run.addTable({
          name: TABLE,
          kind: 'ratings',
          timeColumn: 'time',
          columns: [
            { name: 'user_id', type: 'string' },
            { name: 'time', type: 'timestamp' },
            { name: 'stars', type: 'integer' },
          ],
        });
      });

      // Users are made on any thread and in any order, so all that a row needs comes from its user.
      run.hooks.userDone.tap(name, (user) => {
        const random = user.random.fork(name);
        const last = user.events.at(-1);
        if (!last || !random.chance(share)) return;
        run.emit(TABLE, [{ user_id: user.id, time: last.time, stars: random.integer(1, 5) }]);
      });
    },
  });
}
`;

const tests = ({ packageName, key, table }: PluginNames) => `\
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { generate } from '@eventloom/core';
import { checkPlugin } from '@eventloom/testing';
import plugin from '${packageName}';

const scenario = { plugins: [plugin()], seed: 'test', numUsers: 1000, numEvents: 5000 };

test('it keeps the contract of every plugin', async () => {
  await checkPlugin(plugin, { settings: { ${key}: '50%' } });
});

test('the declared share of users leave a rating', async () => {
  const { tables } = await generate({ ...scenario, ${key}: '20%' });
  const standardError = Math.sqrt(1000 * 0.2 * 0.8);
  assert.ok(Math.abs(tables['${table}'].rowCount - 200) < 4 * standardError);
});

test('a share over 100% is refused', async () => {
  await assert.rejects(generate({ ...scenario, ${key}: '120%' }), { code: 'SCENARIO_INVALID' });
});
`;

const readme = ({ packageName, key, table }: PluginNames) => `\
# ${packageName}

An Eventloom plugin that adds the table \`${table}\`. The key \`${key}\` is the share of users who leave a rating.

\`\`\`js
import { generate } from '@eventloom/core';
import plugin from '${packageName}';

const { tables } = await generate({ plugins: [plugin()], ${key}: '100%', numUsers: 20, numEvents: 200 });
console.log(tables['${table}'].rowCount); // → 20
\`\`\`

A JSON or YAML scenario names it by its package: \`"plugins": ["${packageName}"]\`.

## Developing

\`\`\`sh
npm install
npm test
\`\`\`

If your registry does not have Eventloom, run \`npm run pack\` in a checkout of it, and install from there instead:

\`\`\`sh
npm install --save-dev PATH/release/eventloom-{core,testing}-*.tgz
\`\`\`

The plugin is \`src/index.ts\`. Eventloom's \`docs/plugins.md\` has the rules and the hooks.
`;

/** The text of each file of a new plugin's package, by its path. */
export function pluginFiles(names: PluginNames, ranges: Ranges): Record<string, string> {
  return {
    'package.json': manifest(names, ranges),
    'tsconfig.json': TSCONFIG,
    '.gitignore': 'node_modules\ndist\n',
    'README.md': readme(names),
    'src/index.ts': source(names),
    'test/plugin.test.js': tests(names),
  };
}
