import type { Style } from '../styles.js';

export const feedback: Style = {
  outline: ['persona', 'remark', ['reason', 0.5], 'more', 'detail', 'caveat', 'aside', 'turn', 'suggestion'],
  max: 400,
  formality: 'casual',
  casing: 'sentences',
  phrases: {
    remark: [
      '<claim>.',
      "{overall|to be honest|for what it's worth}, <claim>.",
      '{some feedback|one observation|a quick note}: <claim>.',
    ],
    reason: ['<more>'],
    'suggestion:pos': [
      "I'd love to see <wish> next.",
      'one idea to make it even better: <wish>.',
      'keep up the {good|great} work, and please consider <wish>.',
      'adding <wish> would make it perfect.',
    ],
    'suggestion:neg': [
      'you should fix the {problems|mistakes} before adding anything new.',
      'it {badly|urgently} needs <wish>.',
      'my suggestion: rethink <feature> from scratch.',
      'the lack of <wish> needs attention too.',
      'you should test changes before you ship them.',
    ],
    'suggestion:neu': [
      'you could consider adding <wish>.',
      'my one suggestion would be <wish>.',
      'it might make sense to add <wish>.',
      "if I could change one thing, I'd add <wish>.",
    ],
  },
};
