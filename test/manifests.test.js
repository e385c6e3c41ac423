// Each package.json agrees with the code beside it. What needs an install is in test/packaging.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { rootFields } from '../scripts/root-manifest.js';
import { PACKAGES, readManifest, ROOT } from '../scripts/workspace.js';

const packageOf = (specifier) => /^(?:@[^/]+\/)?[^/]+/.exec(specifier)[0];

const read = (path) => readFileSync(path, 'utf8');
const importsOf = (text) => ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
const isRelative = (specifier) => specifier.startsWith('.');

/** The text of all built code, and of the declarations that a user's compiler can reach. */
function builtFiles(folder, { exports }) {
  const code = readdirSync(join(folder, 'dist'), { recursive: true }).filter((name) => name.endsWith('.js'));
  const declarations = new Set(Object.values(exports).flatMap(({ types }) => (types ? join(folder, types) : [])));
  for (const path of declarations) {
    for (const specifier of importsOf(read(path)).filter(isRelative)) {
      declarations.add(join(path, '..', specifier.replace(/\.js$/, '.d.ts')));
    }
  }
  return [...code.map((name) => join(folder, 'dist', name)), ...declarations].map(read);
}

describe.each(PACKAGES)('$id', ({ id, folder, manifest }) => {
  test('declares what it imports, and nothing else', () => {
    const texts = builtFiles(folder, manifest);
    const specifiers = texts.flatMap(importsOf).filter((specifier) => !isRelative(specifier));
    const imported = new Set(specifiers.filter((specifier) => !isBuiltin(specifier)).map(packageOf));
    const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    expect(
      [...imported].filter((name) => name !== manifest.name && !declared.includes(name)),
      'undeclared',
    ).toEqual([]);
    // What is loaded only when it is needed may be imported through a variable.
    const isNamed = (name) => texts.some((text) => new RegExp(`['\`]${name}['/]`).test(text));
    const isUsed = (name) => imported.has(name.replace('@types/', '')) || isNamed(name);
    expect(
      declared.filter((name) => !isUsed(name)),
      'unused',
    ).toEqual([]);
    if (id === 'core') expect(specifiers.filter(isBuiltin), 'It must run in a browser').toEqual([]);
  });

  test('has the shape of its siblings', () => {
    const { license, engines } = readManifest(ROOT);
    const name = id === 'eventloom' ? id : `@eventloom/${id}`;
    expect(manifest).toMatchObject({ name, license, engines, type: 'module', description: expect.any(String) });
    expect(manifest.publishConfig).toEqual({ access: 'public' });
    if (!['core', 'eventloom'].includes(id)) expect(manifest.peerDependencies).toHaveProperty(['@eventloom/core']);
  });
});

const stamped = PACKAGES.filter(({ folder }) => existsSync(join(folder, 'src/package.ts')));
test.each(stamped)('$id has its name and version in src/package.ts', async ({ folder, manifest }) => {
  const { PACKAGE } = await import(join(folder, 'dist/package.js'));
  expect(PACKAGE, 'Run scripts/stamp-versions.js').toEqual({ name: manifest.name, version: manifest.version });
});

describe('the root, which an install from git gets', () => {
  const root = readManifest(ROOT);

  test('stands in for eventloom', () => {
    const fields = rootFields();
    const actual = Object.fromEntries(Object.keys(fields).map((key) => [key, root[key]]));
    expect(actual, 'Run scripts/stamp-versions.js').toEqual(fields);
  });

  test("can bundle every dependency, which npm does only for those in the root's node_modules", () => {
    const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
    const nested = PACKAGES.filter(({ manifest }) => root.bundleDependencies.includes(manifest.name))
      .flatMap(({ id, manifest }) =>
        Object.keys(manifest.dependencies ?? {}).map((name) => `packages/${id}/node_modules/${name}`),
      )
      .filter((path) => path in packages);
    expect(nested, "Hoist each by adding it to the root's devDependencies").toEqual([]);
  });
});
