import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type * as Cluster from '@eventloom/cluster';
import { EventloomError, isoTime, type PreparedRun } from '@eventloom/core';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { stopSignal } from '../cli/failure.js';
import { printMerged } from '../cli/merge-summary.js';
import { progressDisplay } from '../cli/progress.js';
import { addScenarioOptions, jobOf, nonEmpty, type ScenarioFlags } from '../cli/scenario-options.js';
import { printNote, printWarning } from '../cli/terminal.js';
import { importOptional } from '../first-party.js';
import { prepareJob, type Job } from '../launch.js';
import { mergeDataset } from '../merge-dataset.js';
import { isCloudUrl } from '../needs.js';
import { parseSetting } from '../set-path.js';
import type { WorkerSettings } from '../threads/shard-processor.js';

interface QueueFlags {
  readonly redis: string;
  readonly queue?: string;
}

interface SubmitFlags extends QueueFlags, ScenarioFlags {
  readonly shards: number;
  readonly out: string;
}

interface WorkerFlags extends QueueFlags, Partial<WorkerSettings> {
  readonly lockSeconds: number;
}

const loadCluster = () => importOptional<typeof Cluster>('@eventloom/cluster', 'a cluster');

function count(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

/** The job with what this machine chose made explicit, so that every worker makes the same world. */
function pinned(job: Job, { run }: PreparedRun): Job {
  const keysSet = (job.options.set ?? []).map((setting) => String(parseSetting(setting).steps.at(-1)));
  // The run's source is its scenario without the secrets.
  const secret = keysSet.find((key) => key in run.scenario && !(key in run.source));
  if (secret) {
    throw new EventloomError('USAGE', `--set ${secret} would be stored in Redis.`, {
      remedy: "Put it in the workers' environment.",
    });
  }
  const { startMs, endMs } = run.window;
  const chosen = {
    datasetStart: isoTime(startMs),
    datasetEnd: isoTime(endMs),
    numDays: null,
    seed: run.seed,
    name: run.scenario.name ?? null,
  };
  const set = Object.entries(chosen).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  return { ...job, options: { ...job.options, set: [...(job.options.set ?? []), ...set] } };
}

async function submit(path: string, flags: SubmitFlags): Promise<void> {
  const { submitShards } = await loadCluster();
  const destination = isCloudUrl(flags.out) ? flags.out : resolve(flags.out);
  const job = await jobOf(existsSync(path) ? resolve(path) : path, flags, { writeToDisk: destination });
  const prepared = await prepareJob(job, { onWarning: printWarning });
  const { scenario, model } = prepared.run;
  const [progress, startedAt] = [progressDisplay(), performance.now()];
  printNote(`Waiting for workers to make ${flags.shards} shards, with seed ${prepared.run.seed}.`);
  await submitShards(prepared, {
    redisUrl: flags.redis,
    queue: flags.queue,
    shards: flags.shards,
    job: pinned(job, prepared),
    signal: stopSignal(),
    onProgress({ users, events }) {
      const eps = (1000 * events) / (performance.now() - startedAt);
      progress.show({ phase: 'generation', users, events, eps, percentComplete: (100 * users) / model.userCount });
    },
  }).finally(progress.clear);
  const { cloud, parquet } = prepared.run.source;
  printMerged(await mergeDataset(destination, scenario.name, { cloud, ...(parquet ? { parquet } : {}) }), flags.json);
}

async function work({ redis, queue, lockSeconds, scenario, allowCode = false, workers }: WorkerFlags): Promise<void> {
  const { startShardWorker } = await loadCluster();
  const stopped = once(stopSignal(), 'abort');
  const worker = await startShardWorker({
    redisUrl: redis,
    queue,
    processor: new URL('../threads/shard-processor.js', import.meta.url),
    settings: { scenario, allowCode, workers } satisfies WorkerSettings,
    lockMs: lockSeconds * 1000,
    log: printNote,
  });
  printNote('Waiting for shards.');
  await stopped;
  printNote('Finishing the current shard, if there is one.');
  await worker.close();
}

function addQueueOptions(command: Command): Command {
  return command
    .addOption(new Option('--redis <url>', 'the Redis server').env('REDIS_URL').makeOptionMandatory())
    .option('--queue <name>', 'the queue (default: eventloom)', nonEmpty);
}

export function define(command: Command): void {
  addScenarioOptions(addQueueOptions(command.command('submit')))
    .description('queue the shards of a scenario, wait for them, and merge')
    .argument('<scenario>', 'a scenario file that every worker has too')
    .requiredOption('--shards <n>', 'number of shards', count)
    .requiredOption('-o, --out <dest>', 'a folder that all machines share, or a gs:// or s3:// URL', nonEmpty)
    .action(submit);
  addQueueOptions(command.command('worker'))
    .description('make shards until stopped')
    .option('--scenario <path>', "this machine's copy of the scenario file, if it lies elsewhere", nonEmpty)
    .option('-w, --workers <n>', 'worker threads for each shard', nonEmpty)
    .option('--lock-seconds <n>', 'how long a silent worker keeps its shard', count, 30)
    .option('--allow-code', 'run the code in a JSON or YAML scenario')
    .action(work);
}
