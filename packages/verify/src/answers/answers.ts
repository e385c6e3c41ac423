import { EventloomError } from '@eventloom/core';
import { firstLine, type Dataset, type DatasetOptions } from '../dataset.js';
import type { MeasuredStory } from '../descriptions.js';
import type { Answer } from '../types.js';
import { DECIMALS, observedSql } from './estimate-sql.js';
import { estimate, levelOf, loadCells, multiplierAgainst } from './estimate.js';
import { answerOwnCheck } from './own-check.js';
import { seriesOf, type Series } from './series.js';
import { levelInTwin, type MakeTwin } from './twin.js';
import { unanswered } from './unanswered.js';
import { judge } from './verdict.js';

export interface AnswerOptions extends DatasetOptions {
  /** Adds `trueEffect` to each story. It is called once a story, to generate the same world without it. */
  readonly twin?: MakeTwin | undefined;
}

/** An answer, with what its chart needs. A story with its own `check` has no series. */
export interface Finding {
  readonly answer: Answer;
  readonly series: Series | undefined;
}

async function answerMeasured(dataset: Dataset, story: MeasuredStory, options: AnswerOptions): Promise<Answer> {
  const { kind, declared, blur } = story.measurement;
  // A share is estimated as the multiplier of the misses, and this turns either into the other.
  const flip = (value: number) => +(kind === 'share' ? 1 - value : value).toFixed(DECIMALS);
  const found = await estimate(dataset, story);
  const ends = found?.interval.map(flip).sort((a, b) => a - b);
  const answer: Answer = {
    ...unanswered(story, found ? undefined : 'The files hold nothing to measure it by. Add users or days.'),
    ...(found && {
      observed: flip(found.times),
      interval: ends?.every(Number.isFinite) ? [ends[0], ends[1]] : null,
      cohortSize: found.cohortSize,
      ...judge(found, flip(blur?.expected ?? declared), dataset.descriptions.model?.numUsers ?? found.cohortSize),
    }),
    sql: observedSql(dataset, story),
  };
  if (!options.twin) return answer;
  const level = story.isPlanted ? await levelInTwin(dataset, story, options.twin, options) : await levelOf(dataset);
  const times = level === null ? null : (await multiplierAgainst(dataset, level)).times;
  return { ...answer, trueEffect: times === null ? null : flip(times) };
}

/** Measures each story of the manifest. Series cost a query each, so they are made only if `withSeries`. */
export async function answerStories(dataset: Dataset, options: AnswerOptions & { readonly withSeries?: boolean } = {}) {
  const { stories = [], slice } = dataset.descriptions;
  if (slice && stories.length > 0) {
    throw new EventloomError('DATASET_PARTIAL', 'The dataset is a slice, and its stories span the whole window.', {
      remedy: 'Use the whole dataset.',
    });
  }
  const findings: Finding[] = [];
  for (const story of stories) {
    if ('check' in story) {
      findings.push({ answer: await answerOwnCheck(dataset, story), series: undefined });
      continue;
    }
    await loadCells(dataset, story).catch((cause: unknown) => {
      throw new EventloomError(
        'MEASUREMENT_FAILED',
        `The story "${story.id}" cannot be measured: ${firstLine(cause)}`,
        {
          remedy: 'Keep the columns that it reads, and check the SQL of its effect.',
          cause,
        },
      );
    });
    const answer = await answerMeasured(dataset, story, options);
    findings.push({ answer, series: options.withSeries ? await seriesOf(dataset, story) : undefined });
  }
  return findings;
}
