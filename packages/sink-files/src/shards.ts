import { EventloomError } from '@eventloom/core';
import type { Destination } from './destinations/destination.js';
import type { Holdings } from './holdings.js';
import { difference, type Manifest } from './manifest.js';

const MOST_LISTED = 20;

/** The manifests of all the shards of one run, in order. It throws unless each is there, with its files. */
export function completeShards(holdings: Holdings, destination: Destination): Manifest[] {
  const all = [...holdings.manifests.values()];
  const found = new Set(all.flatMap(({ shard }) => shard?.count ?? []));
  // The shards of an earlier merge give way to a newer set.
  const counts = [...found].filter((count) => found.size === 1 || count !== holdings.whole?.shardCount);
  if (counts.length > 1) {
    throw new EventloomError('SHARDS_DIFFER', `There are shards of runs split ${counts.join(' and ')} ways.`, {
      remedy: 'Remove the files of the run that you do not want.',
    });
  }
  const [count = 1] = counts;
  const byIndex = new Map(all.filter(({ shard }) => shard?.count === count).map((one) => [one.shard?.index, one]));
  const indexes = Array.from({ length: count }, (_, i) => i + 1);
  const missing = indexes.filter((index) => !byIndex.has(index));
  if (missing.length > 0) {
    const list = missing.slice(0, MOST_LISTED).join(', ') + (missing.length > MOST_LISTED ? ', …' : '');
    const problem = `${missing.length === 1 ? `Shard ${list} of ${count} is` : `Shards ${list} of ${count} are`} missing or unfinished.`;
    throw new EventloomError('SHARDS_MISSING', problem, { remedy: 'Run what is missing, and merge again.' });
  }
  const shards = indexes.flatMap((index) => byIndex.get(index) ?? []);
  const tablesOf = ({ tables }: Manifest) => tables.map(({ name }) => name).join();
  for (const [i, shard] of shards.entries()) {
    const differs = difference(shard, shards[0]) ?? (tablesOf(shard) !== tablesOf(shards[0]) && 'set of tables');
    if (differs) {
      throw new EventloomError('SHARDS_DIFFER', `Shard ${i + 1} has another ${differs} than shard 1.`, {
        remedy: 'Run every shard from one scenario with a `seed` and a `datasetEnd`, on the same versions.',
      });
    }
    const lack = holdings.lackOf(shard);
    if (lack) {
      throw new EventloomError('SHARDS_MISSING', `${destination.locate(lack)} is missing, or has changed.`, {
        remedy: `Run shard ${i + 1} of ${count} again.`,
      });
    }
  }
  return shards;
}
