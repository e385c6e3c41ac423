import type { Style } from '../styles.js';

export const review: Style = {
  outline: [
    ['title', 0.5],
    'persona',
    'history',
    'opinion',
    'caveat',
    ['reason', 0.8],
    'more',
    'detail',
    'aside',
    'turn',
    'verdict',
  ],
  max: 500,
  formality: 'casual',
  casing: 'sentences',
  phrases: {
    'title:pos': [
      '<good><!>',
      'worth every penny<!>',
      'just what I needed<!>',
      'a great find<!>',
      'so glad I tried it<!>',
    ],
    'title:neg': ['<bad><!>', 'buyer beware<!>', 'what a letdown<!>', 'a bad buy<!>', 'I regret this one<!>'],
    'title:neu': ['does the job.', 'as described.', 'somewhere in the middle.', 'first impressions.', 'about average.'],
    history: [
      "I've {been using|had|used} <product> for <period>{| now}.",
      'I {bought|got|started using|picked up} <product> <period> ago.',
      'I {chose|tried} <product> after {reading the reviews|a friend mentioned [it/them]|seeing an ad|a lot of research}.',
      'this is my review after <period> with <product>.',
      'I switched to <product> from <competitor> <period> ago.',
    ],
    reason: ['<more>'],
    // No verdict names a number of stars, which could contradict a rating in the same row.
    'verdict:pos': [
      'highly recommended<!>',
      "I'd happily buy it again.",
      'I recommend it to {anyone|all my friends}.',
      'a {great|good} purchase overall.',
      'top marks from me<!>',
      "if you're on the fence, go for it<!>",
    ],
    'verdict:neg': [
      'avoid it<!>',
      'I regret buying it.',
      'I would not recommend it{| to anyone}.',
      'a {poor|bad} purchase overall.',
      "I won't be buying again.",
      'spend your money elsewhere<!>',
    ],
    'verdict:neu': [
      "I might buy it again, but I haven't decided.",
      'it will do for now.',
      'try it and see for yourself.',
      'an average purchase overall.',
      "I'll update this review later.",
    ],
  },
};
