import type { Answer, Answers } from '@eventloom/verify';
import { formatCount } from './terminal.js';

const INDENT = ' '.repeat(11);

function describeStory(answer: Answer): string {
  const { id, says, kind, declared, expected, observed, interval, cohortSize, verdict, note, trueEffect } = answer;
  const show = (value: number | null) => {
    if (value === null) return 'nothing';
    if (kind === 'check') return String(+value.toPrecision(6));
    return kind === 'share' ? `${+(100 * value).toFixed(1)}%` : `${value.toFixed(2)}x`;
  };
  const figures = [
    `declared ${[declared].flat().map(show).join(' to ')}`,
    ...(expected === undefined ? [] : [`expected in the files ${show(expected)}`]),
    `observed ${show(observed)}${interval ? ` (${interval.map(show).join(' to ')})` : ''}`,
    ...(trueEffect === undefined ? [] : [`true effect ${show(trueEffect)}`]),
    ...(cohortSize === null ? [] : [`${formatCount(cohortSize)} ${cohortSize === 1 ? 'user' : 'users'}`]),
  ];
  const lines = [`${verdict.padEnd(INDENT.length)}${id}: ${says}`, figures.join(', '), ...(note ? [note] : [])];
  return lines.join(`\n${INDENT}`);
}

/** Each story's verdict, each check that did not simply pass, and the totals. */
export function describeAnswers({ stories, checks, path }: Answers & { path: string }): string {
  const confirmed = stories.filter(({ verdict }) => verdict === 'confirmed').length;
  const counts = (['passed', 'failed', 'explained', 'skipped'] as const)
    .map((status) => [checks.filter((check) => check.status === status).length, status] as const)
    .filter(([count]) => count > 0);
  return [
    ...stories.map(describeStory),
    ...checks
      .filter(({ status }) => status !== 'passed')
      .map(({ name, status, detail }) => `${status.padEnd(INDENT.length)}${name}: ${detail}`),
    stories.length > 0 ? `Stories: ${confirmed} of ${stories.length} confirmed.` : 'The dataset has no stories.',
    `Checks: ${counts.map((count) => count.join(' ')).join(', ')}.`,
    `Answers: ${path}`,
  ].join('\n');
}
