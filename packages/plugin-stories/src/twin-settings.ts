import { Random, type Run } from '@eventloom/core';

/** A twin takes these from the manifest, or is meant to differ in them. */
const FREE = ['name', 'seed', 'datasetStart', 'datasetEnd', 'numDays', 'numUsers', 'without'];

/** A hash of each setting that a twin must share with the run, by key. It shows which one a wrong scenario differs in. */
export function twinSettings(run: Run): Record<string, string> {
  const settings = Object.entries(JSON.parse(run.fingerprint()) as object); // A fingerprint is a JSON object.
  return Object.fromEntries(
    settings
      .filter(([key]) => run.source[key] != null && !FREE.includes(key))
      .map(([key, value]) => [key, Random.fromSeed(JSON.stringify(value)).id().slice(0, 8)]),
  );
}
