import { expect, test } from 'vitest';
import { describeAnswers } from '../dist/cli/answers-summary.js';

test('the summary gives each kind of figure in its own terms', () => {
  const stories = [
    {
      id: 'a',
      says: 'A',
      kind: 'times',
      declared: 2,
      expected: 1.5,
      observed: 1.456,
      interval: [1.3, 1.6],
      cohortSize: 1200,
      verdict: 'confirmed',
      trueEffect: 1.5,
    },
    {
      id: 'b',
      says: 'B',
      kind: 'share',
      declared: 0.025,
      observed: null,
      interval: null,
      cohortSize: 1,
      verdict: 'absent',
      note: 'None.',
    },
    {
      id: 'c',
      says: 'C',
      kind: 'check',
      declared: [1, 20000],
      observed: 12345.678,
      interval: null,
      cohortSize: null,
      verdict: 'confirmed',
    },
  ];
  const checks = [
    { name: 'hashes', status: 'passed', detail: 'Fine.' },
    { name: 'volume', status: 'failed', detail: 'Too few.' },
  ];
  expect(describeAnswers({ stories, checks, path: 'x.json' }).split('\n')).toEqual([
    'confirmed  a: A',
    '           declared 2.00x, expected in the files 1.50x, observed 1.46x (1.30x to 1.60x), true effect 1.50x, 1,200 users',
    'absent     b: B',
    '           declared 2.5%, observed nothing, 1 user',
    '           None.',
    'confirmed  c: C',
    '           declared 1 to 20000, observed 12345.7',
    'failed     volume: Too few.',
    'Stories: 2 of 3 confirmed.',
    'Checks: 1 passed, 1 failed.',
    'Answers: x.json',
  ]);
});
