import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction, constants } from 'node:vm';
import { locateImport } from './imports.js';
import { parseJson } from './json.js';
import { keyedChance } from './own-chance.js';
import { readSavedText } from './saved-text.js';
import { COMMONJS_NAMES, toScript } from './script.js';

/** The user's modules, by load and path. Node's own cache would carry their state from one load to the next. */
const modules = new Map<string, { exports: unknown }>();

function requireFrom(name: string, importer: string, loadId: string): unknown {
  const target = locateImport(name, importer);
  if (!('file' in target)) {
    const exports: unknown = createRequire(target.from)(target.name);
    return name === 'chance' ? keyedChance(exports) : exports;
  }
  const text = readSavedText(target.file);
  if (/\.jsonc?$/i.test(target.file)) return parseJson(text, target.file, () => undefined);
  const { code, isModule } = toScript(text, target.file);
  return isModule ? createRequire(importer)(target.file) : runCommonJs(code, target.file, loadId);
}

/** Runs a user's CommonJS file once a load, with a `require` that follows the rules of a scenario's imports. */
export function runCommonJs(code: string, path: string, loadId: string): unknown {
  const known = modules.get(`${loadId} ${path}`);
  if (known) return known.exports;
  const module = { exports: {} };
  modules.set(`${loadId} ${path}`, module);
  const require = Object.assign((name: string) => requireFrom(name, path, loadId), createRequire(path));
  const options = { filename: path, importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER };
  const body = compileFunction(code.replace(/^#!/, '//'), COMMONJS_NAMES, options);
  body.call(module.exports, module.exports, require, module, path, dirname(path));
  return module.exports;
}
