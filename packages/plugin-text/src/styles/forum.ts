import type { Style } from '../styles.js';

export const forum: Style = {
  outline: [
    'title',
    'opening',
    'persona',
    'post',
    ['reason', 0.6],
    'more',
    'detail',
    'caveat',
    'turn',
    'question',
    'aside',
  ],
  max: 700,
  formality: 'casual',
  casing: 'sentences',
  phrases: {
    'title:pos': [
      '{Tip|PSA}: <feature> [is/are] <good>\n\n',
      'Appreciation thread for <feature>\n\n',
      'My success story with <product>\n\n',
    ],
    'title:neg': [
      'Anyone else having problems with <feature>?\n\n',
      'Rant: <feature> [is/are] <bad>\n\n',
      'Warning about <product>\n\n',
    ],
    'title:neu': [
      'How do you all use <feature>?\n\n',
      'Question about <feature>\n\n',
      'Discussion: <product> vs <competitor>\n\n',
    ],
    'opening:casual': [
      'long-time lurker, first post.',
      'hey folks.',
      "I searched the forum but didn't see a thread on this.",
      'hi everyone, new here.',
    ],
    'opening:business': [
      'hello, everyone.',
      'I did not find an existing thread on this.',
      'this is my first post in this community.',
    ],
    'opening:technical': [
      "I've read the docs and the pinned thread.",
      'posting here before I file a ticket.',
      'some notes from my own testing.',
    ],
    post: ['<claim>.', "I've used <product> for <period>, and <claim>."],
    'post:neg': ["<fault>, and I'm <upset>."],
    reason: ['<more>'],
    'question:pos': [
      'has anyone else had such good results?',
      'what are your favorite tips?',
      'happy to share my setup if anyone is interested.',
    ],
    'question:neg': [
      'has anyone found a workaround?',
      'is anyone else stuck with this?',
      'am I doing something wrong?',
    ],
    'question:neu': ['what does everyone else do?', 'does anyone know how to <task>?', 'how have you set yours up?'],
    aside: [
      '\n\nEdit: {typo|formatting|added details|reworded the title}.',
      '\n\nMods, move this if it belongs elsewhere.',
    ],
  },
};
