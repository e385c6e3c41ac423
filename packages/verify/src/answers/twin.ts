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

/** What two runs of one world share, whichever stories they leave out. */
function worldOf({ manifest, descriptions: { model, stories = [], funnels, worldEvents, quality } }: Dataset) {
  const told = stories.map((story) =>
    'measurement' in story ? [story.measurement.declared, story.measurement.people, story.measurement.sql] : story.id,
  );
  const volume = [model?.numUsers, model?.expectedEvents, model?.events];
  const facts = { seed: String(manifest.seed), window: manifest.window, volume, stories: told };
  return Object.entries({ ...facts, funnels, worldEvents, dataQuality: quality });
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
    return await withDataset(folder, { memoryLimitMb: options.memoryLimitMb }, async (twin) => {
      const own = worldOf(dataset);
      const other = worldOf(twin).find(([, fact], i) => JSON.stringify(fact) !== JSON.stringify(own[i][1]));
      if (other) {
        throw new EventloomError(
          'TWIN_MISMATCH',
          `The twin's scenario differs from the dataset's in its ${other[0]}.`,
          {
            remedy: 'Give the scenario that made the dataset, with the same overrides.',
          },
        );
      }
      await loadCells(twin, story);
      return levelOf(twin);
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
