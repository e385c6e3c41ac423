import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { loadScenario } from '@eventloom/runner';

/** A folder with these files and no packages. Its name has a space and an accent. Gives the path of a file in it. */
export function folderWith(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'eventloom café ')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  }
  return (name = '') => join(folder, name);
}

/** Saves the files, and loads the first. */
export const load = (files, options) => loadScenario(folderWith(files)(Object.keys(files)[0]), options);

export const scenarioOf = async (files, options) => (await load(files, options)).scenario;

/** The error that a promise is rejected with. */
export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );
