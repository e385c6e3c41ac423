import { createTextGenerator, generateBatch } from '@eventloom/plugin-text';
import Sentiment from 'sentiment';
import { describe, expect, test } from 'vitest';
import { share } from '../../../test/measure.js';

/** What a reader knows each style by. */
const MARKS = {
  support: (text) =>
    /fail|crash|broken|wrong|losing|error|stuck|can(not|'t)| not |takes? |shows? |asks? /.test(text) &&
    /please|kindly/i.test(text),
  review: (text) =>
    /\bI\b|my review/.test(text) &&
    /buy|purchase|recommend|marks|fence|avoid|money|for now|yourself|review/i.test(text),
  search: (text) => /^[a-z0-9 -]+$/.test(text) && text.split(' ').length <= 9,
  feedback: (text) => /love to see|idea|consider|[Aa]dd|should|needs|suggestion/.test(text),
  chat: (text) => text.length <= 160 && /^[a-zI]/.test(text),
  email: (text) => /^Subject: .+\n\n.+,\n\n.+\n\n[A-Z].+$/.test(text),
  forum: (text) => /^.+\n\n.+(\?|anyone is interested)/.test(text),
  comments: (text) => text.length <= 200 && text.split(/[.!?] /).length >= 2,
  tweet: (text) => text.length <= 280 && /#\w+$/.test(text),
};
const TONES = ['pos', 'neg', 'neu'];
const sentiment = new Sentiment();

describe.each(Object.keys(MARKS))('%s', (style) => {
  test('has the marks of its style in every tone', () => {
    expect(generateBatch({ style, tone: TONES, n: 600 }).filter((text) => !MARKS[style](text))).toEqual([]);
  });

  test('reads as its tone to a sentiment library', () => {
    for (const intensity of ['low', 'medium', 'high']) {
      const scores = (tone) =>
        generateBatch({ style, tone, intensity, n: 300 }).map((text) => sentiment.analyze(text).score);
      expect(share(scores('pos'), (score) => score > 0)).toBeGreaterThanOrEqual(0.9);
      expect(share(scores('neg'), (score) => score < 0)).toBeGreaterThanOrEqual(0.9);
    }
  });

  test('is well formed in every voice, with every part on', () => {
    const categories = [
      'products',
      'features',
      'competitors',
      'errors',
      'issues',
      'versions',
      'cities',
      'metrics',
      'x',
    ];
    const keywords = Object.fromEntries(categories.map((category) => [category, ['Kappa']]));
    const parts = { keywords, userPersona: true, mixedSentiment: 0.5, sentimentDrift: 0.5, tone: TONES, n: 90 };
    const texts = ['low', 'medium', 'high'].flatMap((intensity) =>
      ['casual', 'business', 'technical'].flatMap((formality) =>
        [{}, { min: 400 }, { max: 30 }].flatMap((size) =>
          generateBatch({ style, intensity, formality, ...parts, ...size }),
        ),
      ),
    );
    const flaw = /[<>{}[\]|]|undefined| {2}| \n|\n |^\s|\s$| [,.!?]|\b(the|a) (the|a)\b|\ba [aeio]/;
    expect(texts.filter((text) => flaw.test(text))).toEqual([]);
  });

  test.each([
    [1, 12],
    [20, 50],
    [100, 140],
    [77, 77],
    [1500, 1600],
  ])('keeps from %i to %i characters', (min, max) => {
    const texts = generateBatch({ style, tone: TONES, min, max, typoRate: 0.3, timestamps: min > 1, n: 40 });
    expect(texts.filter(({ length }) => length < min || length > max)).toEqual([]);
  });

  test('needs no cutting for a usual range', () => {
    const generator = createTextGenerator({ style, tone: TONES, min: 20, max: 100 });
    generator.generateBatch({ n: 300 });
    expect(generator.getStats().truncated).toBe(0);
  });
});

test.each(TONES)('at least 9,500 of 10,000 %s reviews are distinct without deduplication', (tone) => {
  expect(new Set(generateBatch({ style: 'review', tone, n: 10_000 })).size).toBeGreaterThanOrEqual(9500);
});

test('verbs and articles suit the keywords', () => {
  const all = (keywords) =>
    generateBatch({ style: 'review', tone: TONES, keywords, keywordDensity: 1, n: 500 }).join('\n');
  const plural = all({ features: ['live charts'], products: ['Acme'] });
  expect(plural).toMatch(/the live charts are/i);
  expect(plural).not.toMatch(/live charts (is|has|does|makes|gets)\b|the Acme/);
  const singular = all({ features: ['SMS', 'list of users', 'the status'], products: ['blender', 'iPhone'] });
  expect(singular).toMatch(/the list of users is/i);
  expect(singular).toMatch(/the blender/);
  expect(singular).not.toMatch(/(SMS|users|status) (are|have|do|make|get)\b|the the/i);
  expect(singular).not.toMatch(/IPhone/);
});
