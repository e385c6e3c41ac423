import { EventloomError, type Shard } from '@eventloom/core';

type Environment = Readonly<Record<string, string | undefined>>;

/** The variables that job schedulers set. Each counts its tasks from 0, and only Cloud Run says how many there are. */
const INDEX_VARIABLES = ['JOB_COMPLETION_INDEX', 'CLOUD_RUN_TASK_INDEX', 'AWS_BATCH_JOB_ARRAY_INDEX'];
const COUNT_VARIABLES = ['EVENTLOOM_SHARDS', 'CLOUD_RUN_TASK_COUNT'];

function refuse(problem: string, remedy: string): never {
  throw new EventloomError('SHARD_INVALID', problem, { remedy });
}

const wholeNumber = (text: string | undefined) => (/^\s*\d{1,9}\s*$/.test(text ?? '') ? Number(text) : NaN);

function fromEnvironment(countText: string | undefined, environment: Environment): Shard {
  const first = (names: readonly string[]) => names.map((name) => environment[name]).find(Boolean);
  const [index, count] = [first(INDEX_VARIABLES), countText ?? first(COUNT_VARIABLES)];
  if (index === undefined)
    refuse('No job scheduler has set a task index.', `Set one of ${INDEX_VARIABLES.join(', ')}, or give I/N.`);
  if (count === undefined) refuse('The number of shards is not known.', 'Give auto/N, or set EVENTLOOM_SHARDS.');
  return { index: wholeNumber(index) + 1, count: wholeNumber(count) };
}

/**
 * Reads `I/N`, counted from 1, or `auto` or `auto/N`, which take the index that Kubernetes indexed jobs, Cloud Run
 * jobs and AWS Batch array jobs set.
 */
export function parseShard(text: string, environment: Environment = process.env): Shard {
  const [indexText, countText, ...rest] = text.split('/');
  const isAuto = indexText.trim().toLowerCase() === 'auto';
  const shard = isAuto
    ? fromEnvironment(countText, environment)
    : { index: wholeNumber(indexText), count: wholeNumber(countText) };
  if (rest.length === 0 && shard.index >= 1 && shard.index <= shard.count) return shard;
  const shown = isAuto ? `${shard.index}/${shard.count}` : text;
  return refuse(`${JSON.stringify(shown)} is no shard.`, 'Give I/N with I from 1 to N, such as 2/8, or auto.');
}
