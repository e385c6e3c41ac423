import type { Style } from '../styles.js';

export const comments: Style = {
  outline: ['reply', 'remark', 'persona', 'more', 'detail', 'caveat', 'turn', 'aside'],
  max: 200,
  formality: 'casual',
  casing: 'sentences',
  phrases: {
    remark: ['<claim><!>', 'for the record, <claim>.'],
    'remark:pos': ["you're right, <claim><!>"],
    'remark:neg': ["you don't mention that <fault>."],
    'reply:pos': ['Great post<!>', 'Love this<!>', 'Thanks for sharing<!>', 'Well said, I agree.', 'Nice write-up<!>'],
    'reply:neg': [
      'I disagree.',
      'This post is misleading.',
      'Sorry, but this is wrong.',
      'What a bad take<!>',
      'Not convinced.',
    ],
    'reply:neu': [
      'Following this.',
      'Saving this for later.',
      'Came here to ask about this.',
      'Is there a part two?',
      'Just read this.',
    ],
    'reply:pos:casual': ['This!!', '+1, so true.'],
    'reply:neg:casual': ['Nope.', 'Ugh.'],
    'reply:business': ['A comment on the second point.'],
    'reply:technical': ['Re: the benchmark above.'],
    aside: ['{(edited)|Late to this thread, I know.|First time commenting.|Just my two cents.}'],
  },
};
