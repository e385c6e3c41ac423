import { answerStories } from '../answers/answers.js';
import { checkDeclared } from '../checks/declared.js';
import { checkFiles } from '../checks/files.js';
import { checkKeys } from '../checks/keys.js';
import type { Dataset } from '../dataset.js';
import { measureActivity } from './measures/activity.js';
import { loadActs } from './measures/acts.js';
import { measureFunnels } from './measures/funnels.js';
import { measureProperties } from './measures/properties.js';
import { measureRetention } from './measures/retention.js';
import { sampleTable } from './measures/samples.js';
import { spanOf } from './measures/span.js';
import { measureSpend } from './measures/spend.js';

/** All that tells what was planted or declared. A blind report never has it, so no section can let it slip. */
async function measureKey(dataset: Dataset) {
  const { manifest, descriptions } = dataset;
  const { slice, stories = [], funnels = [] } = descriptions;
  return {
    seed: manifest.seed,
    checks: [...(await checkKeys(dataset)), ...(await checkDeclared(dataset))],
    stories,
    // A slice holds too little of the window to judge a story by.
    findings: slice ? [] : await answerStories(dataset, { withSeries: true }),
    conversionPercents: funnels.map(({ conversionRate }) => conversionRate),
  };
}

export type Key = Awaited<ReturnType<typeof measureKey>>;

/** Everything that the page shows, as plain data of a size that does not grow with the dataset. */
export async function measureContents(dataset: Dataset, isBlind: boolean) {
  const { manifest } = dataset;
  const span = spanOf(dataset);
  const key = isBlind ? undefined : await measureKey(dataset);
  const tables = [];
  for (const table of manifest.tables) {
    // The list of defects is an answer key too.
    if (!isBlind || table.kind !== 'defects') tables.push(await sampleTable(dataset, table));
  }
  await loadActs(dataset, span);
  return {
    name: manifest.name,
    format: manifest.format,
    isGzipped: manifest.gzip,
    windowStartMs: dataset.startMs,
    span,
    key,
    checks: [await checkFiles(dataset.folder, manifest), ...(key?.checks ?? [])],
    tables,
    activity: await measureActivity(dataset, span),
    funnels: await measureFunnels(dataset),
    retention: await measureRetention(dataset, span),
    eventProperties: await measureProperties(dataset, 'EVENTS'),
    userProperties: await measureProperties(dataset, 'USERS'),
    spend: await measureSpend(dataset, span),
  };
}

export type Contents = Awaited<ReturnType<typeof measureContents>>;
