import { prepare, ScenarioError, type Batch, type RunOptions } from '@eventloom/core';
import { difference, differenceInRows } from '../difference.js';
import type { Finding } from '../failure.js';
import type { Subject } from '../subject.js';
import { batchIndexes, dryTrial, joinTrials, outputOf, produceAll, trialOf, type Trial } from '../trial.js';
import { firstFinding } from './attempt.js';

const SHARDS = 3;

const prepareFresh = (subject: Subject, options?: RunOptions) => prepare(subject.scenario(subject.create()), options);

/** As on threads: one instance makes the batches, last first, and another writes copies of them. */
async function onThreads(subject: Subject): Promise<Trial> {
  const main = await prepareFresh(subject);
  const worker = await prepareFresh(subject, { memo: structuredClone(main.memo) });
  const batches = batchIndexes(worker)
    .toReversed()
    .map((index) => structuredClone(worker.produce(index)))
    .toReversed();
  const made = trialOf(worker, batches);
  const sent = (batch: Batch) =>
    main.needsRows ? batch : { ...batch, chunks: batch.chunks.map(({ rows, ...chunk }) => chunk) };
  const result = await main.execute((from, to) => batches.slice(from, to).map(sent));
  // The manifest is written from the main thread's descriptions.
  return { ...made, descriptions: trialOf(main, []).descriptions, ...(await outputOf(subject, result)) };
}

/** Shards cut the users at other places than batches do. It gives nothing if the scenario refuses shards. */
async function inShards(subject: Subject): Promise<Trial | undefined> {
  const parts: Trial[] = [];
  for (let index = 1; index <= SHARDS; index++) {
    try {
      parts.push(dryTrial(await prepareFresh(subject, { shard: { index, count: SHARDS } })));
    } catch (error) {
      if (error instanceof ScenarioError) return undefined;
      throw error;
    }
  }
  return joinTrials(parts);
}

/** A user is a pure function of the scenario, the seed and an index, wherever and however often it is made. */
export function checkWorkers(subject: Subject, reference: Trial): Promise<Finding[]> {
  const remedy = 'Make rows from the user alone, or from `run.once`: never from earlier users, or from `open`.';
  return firstFinding([
    {
      when: `In ${SHARDS} shards`,
      remedy,
      async differs() {
        const joined = await inShards(subject);
        return joined && differenceInRows(reference, joined);
      },
    },
    {
      when: 'When batches are made on another thread and in another order',
      remedy: `${remedy} Only plain data crosses threads: rows, \`chunk.encoded\` and what \`run.once\` gives.`,
      differs: async () => difference(reference, await onThreads(subject)),
    },
    {
      when: 'When a user is made a second time',
      remedy,
      async differs() {
        const prepared = await prepareFresh(subject);
        produceAll(prepared);
        return differenceInRows(reference, dryTrial(prepared));
      },
    },
  ]);
}
