import type { Style } from '../styles.js';

export const tweet: Style = {
  outline: ['post', 'persona', 'more', 'detail', 'caveat', 'turn', 'aside', ['emoji', 0.5], 'tags'],
  max: 280,
  formality: 'casual',
  casing: 'sentences',
  phrases: {
    post: ['<claim><!>', 'day <2-30> with <product>: <claim><!>'],
    'post:pos': ['shoutout to <product>: <claim><!>', 'credit where due: <claim><!>', 'PSA: <claim><!>'],
    'post:neg': [
      'hey @{helpdesk|customercare}, <fault>. So frustrating<!>',
      'a warning for anyone considering <product>: <fault>.',
      'another day, another problem: <fault>.',
    ],
    'post:neu': ['trying out <feature> today.', 'anyone here using <feature>?', 'note to self: <task>.'],
    'post:pos:casual': ['not gonna lie, <claim><!>'],
    'post:neg:casual': ['ugh, <claim><!>'],
    'aside:casual': ["that's it, that's the tweet.", 'just saying.', 'anyway.'],
    'aside:business': ['views are my own.', 'more in the thread.'],
    'aside:technical': ['write-up soon.', 'details in the thread.'],
    'emoji:pos': ['🎉', '🙌', '😍', '👏', '✨'],
    'emoji:neg': ['😤', '😡', '😞', '👎'],
    'emoji:neu': ['🤔', '👀', '📝'],
    tags: ['<mood>', '<mood> <tag>', '<tag> <mood>'],
    'mood:pos': ['#win', '#happy', '#recommended', '#love', '#impressed'],
    'mood:neg': ['#fail', '#frustrated', '#disappointed', '#annoyed'],
    'mood:neu': ['#update', '#question', '#TIL', '#notes'],
    'tag:casual': ['#apps', '#life', '#weekend', '#tech'],
    'tag:business': ['#productivity', '#business', '#CX', '#SaaS'],
    'tag:technical': ['#devops', '#API', '#engineering', '#webdev'],
  },
};
