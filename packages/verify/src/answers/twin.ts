import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EventloomError } from '@eventloom/core';
import { withDataset, type Dataset, type DatasetOptions } from '../dataset.js';
import type { MeasuredStory } from '../descriptions.js';
import { levelOf, loadCells } from './estimate.js';

/** The keys that turn the dataset's scenario into a twin. */
export interface TwinOverrides {
  readonly seed: string | number;
  readonly datasetStart: string;
  readonly datasetEnd: string;
  readonly numUsers: number | undefined;
  readonly without: readonly string[];
  /** A temporary folder. */
  readonly writeToDisk: string;
  readonly format: 'json';
  readonly cleanup: false;
}

/** Generates the dataset's scenario with these keys laid over it. */
export type MakeTwin = (overrides: TwinOverrides) => Promise<unknown>;

/** Fails unless the two datasets come from one scenario, whichever stories they leave out. */
function requireSameWorld(dataset: Dataset, twin: Dataset): void {
  const [own, other] = [dataset, twin].map(({ manifest: { seed, window }, descriptions }) => {
    const facts = { seed, datasetStart: window.start, datasetEnd: window.end, numUsers: descriptions.model?.numUsers };
    return new Map(Object.entries({ ...descriptions.twin, ...facts }));
  });
  const keys = [...new Set([...own.keys(), ...other.keys()])].filter((key) => own.get(key) !== other.get(key));
  if (keys.length === 0) return;
  throw new EventloomError('TWIN_MISMATCH', `The twin's scenario differs from the dataset's in ${keys.join(', ')}.`, {
    remedy: 'Give the scenario that made the dataset, with the same overrides.',
  });
}

/** The cohort's outcome during the story, in the same world without it. */
export async function levelInTwin(dataset: Dataset, story: MeasuredStory, make: MakeTwin, options: DatasetOptions) {
  const { manifest, descriptions } = dataset;
  const folder = await mkdtemp(join(tmpdir(), 'eventloom-twin-'));
  try {
    await make({
      seed: manifest.seed,
      datasetStart: manifest.window.start,
      datasetEnd: manifest.window.end,
      numUsers: descriptions.model?.numUsers,
      without: (descriptions.stories ?? []).filter((other) => other === story || !other.isPlanted).map(({ id }) => id),
      writeToDisk: folder,
      format: 'json',
      cleanup: false,
    });
    return await withDataset(folder, { memoryLimitMb: options.memoryLimitMb, isForAnswers: true }, async (twin) => {
      requireSameWorld(dataset, twin);
      await loadCells(twin, story);
      return levelOf(twin);
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
