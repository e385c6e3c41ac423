import { createTextGenerator, generateBatch } from '@eventloom/plugin-text';
import Sentiment from 'sentiment';
import { expect, test } from 'vitest';
import { expectShare, mean, sum } from '../../../test/measure.js';

const reviews = (options) => generateBatch({ style: 'review', tone: 'pos', n: 1500, ...options });
const has = (pattern) => (text) => pattern.test(text);

test('a seed fixes the series, 0 included, and a batch is the same series', () => {
  const generator = createTextGenerator({ style: 'review', tone: 'pos', seed: 0 });
  expect([generator.generateOne(), generator.generateOne()]).toEqual(reviews({ seed: 0, n: 2 }));
  expect(reviews({ seed: 0, n: 2 })).not.toEqual(reviews({ seed: 1, n: 2 }));
  expect(reviews({ seed: 0, n: 2 })).not.toEqual(reviews({ n: 2 }));
});

test.each(['review', 'search', 'chat', 'tweet'])('keywordDensity is the share of %s texts with a keyword', (style) => {
  const keywords = { products: ['Zorp'], errors: ['ZORP_42'], user_actions: ['clicked zorp'] };
  for (const keywordDensity of [0, 0.3, 1]) {
    expectShare(reviews({ style, keywords, keywordDensity, typoRate: 0.5, n: 600 }), has(/zorp/i), keywordDensity);
  }
});

test('every category is used, and a keyword is never read as a phrase', () => {
  const keywords = { competitors: ['<good> {a|b}'], anything: ['$& [is/are]'], versions: [2.5], errors: 'E1' };
  const all = reviews({ keywords, n: 200 }).join('\n');
  for (const keyword of ['<good> {a|b}', '$& [is/are]', 'ersion 2.5', '"E1"']) expect(all).toContain(keyword);
});

test('typoRate is the share of words mistyped, and changes nothing else', () => {
  const words = (options) => reviews({ n: 300, ...options }).flatMap((text) => text.split(/[^A-Za-z]+/));
  const clean = words({});
  const pairs = (options) =>
    words(options)
      .map((word, i) => [clean[i], word])
      .filter(([word]) => /^.[a-z]{2,}$/.test(word));
  expectShare(pairs({ typoRate: 0.1 }), ([a, b]) => a !== b, 0.1);
  expectShare(pairs({ typos: true }), ([a, b]) => a !== b, 0.02);
  expect(words({ typos: false, typoRate: 0.5 })).toEqual(clean);
});

test.each([
  ['mixedSentiment', true, 0.3, /That said|gripe|other hand/],
  ['mixedSentiment', 0.8, 0.8, /That said|gripe|other hand/],
  ['sentimentDrift', 0.4, 0.4, /Then again/],
  ['authenticityLevel', 0.7, 0.7, /two cents|tbh|btw|Anyway|idk/],
  ['specificityLevel', 0.2, 0.2, /\d minutes|of us use/],
  ['userPersona', true, 1, /(I'm|As) an? [a-z]/],
  ['timestamps', true, 1, /^\[([01]\d|2[0-3]):[0-5]\d\] /],
])('%s: %s gives a share of %s', (option, value, target, pattern) => {
  expectShare(reviews({ [option]: value }), has(pattern), target);
  expectShare(reviews({ [option]: 0, n: 200 }), has(pattern), 0);
});

test('intensity strengthens the sentiment', () => {
  const sentiment = new Sentiment();
  const score = (tone, intensity) =>
    mean(reviews({ tone, intensity, n: 500 }).map((text) => sentiment.analyze(text).score));
  expect(score('pos', 'high')).toBeGreaterThan(score('pos', 'low') + 0.5);
  expect(score('neg', 'high')).toBeLessThan(score('neg', 'low') - 0.5);
});

test('formality chooses the words', () => {
  const count = (formality, pattern) => sum(reviews({ formality, n: 200 }).map((text) => Number(pattern.test(text))));
  expect(count('casual', /I'm|I've/)).toBeGreaterThan(20);
  expect(count('business', /I'm|I've|tbh|latency/)).toBe(0);
  expect(count('technical', /latency|records a minute/)).toBeGreaterThan(10);
});

test('deduplication avoids repeats for as long as maxAttempts allows, and counts the rest', () => {
  const run = (options) => {
    const generator = createTextGenerator({ style: 'search', ...options });
    const texts = [...generator.generateBatch({ n: 500 }), ...generator.generateBatch({ n: 500 })];
    return { distinct: new Set(texts).size, ...generator.getStats() };
  };
  expect(run({}).distinct).toBeLessThan(950);
  const strict = run({ enableDeduplication: true });
  expect(strict).toMatchObject({ distinct: 1000, generated: 1000, duplicates: 0 });
  expect(strict.attempts).toBeGreaterThan(1050);
  const hasty = run({ enableDeduplication: true, maxAttempts: 1 });
  expect(hasty.duplicates).toBe(1000 - hasty.distinct);
  expect(hasty.duplicates).toBeGreaterThan(50);
});

test('objects carry the tone and the metadata', () => {
  const options = { style: 'tweet', tone: 'pos', keywords: { errors: ['E1'] }, keywordDensity: 1 };
  const [object] = createTextGenerator(options).generateBatch({ n: 1, returnType: 'objects', tone: 'neg' });
  const metadata = { style: 'tweet', intensity: 'medium', formality: 'casual', keywords: ['E1'] };
  expect(object).toEqual({
    text: expect.stringContaining('E1'),
    tone: 'neg',
    metadata: { ...metadata, wordCount: object.text.split(' ').length },
  });
  expect(Object.keys(generateBatch({ n: 1, returnType: 'objects', includeMetadata: false })[0])).toEqual([
    'text',
    'tone',
  ]);
  expect(createTextGenerator({ ...options, includeMetadata: true }).generateOne()).toMatchObject({
    tone: 'pos',
    metadata,
  });
});

test('related texts share a feature, and all name the shared context', () => {
  const options = { keywords: { features: ['alpha', 'beta', 'gamma', 'delta'] }, keywordDensity: 1, n: 50 };
  const common = (texts) => options.keywords.features.filter((word) => texts.every((text) => text.includes(word)));
  expect(common(reviews(options))).toHaveLength(0);
  const texts = reviews({ ...options, related: true, sharedContext: 'the May outage' });
  expect(common(texts)).toHaveLength(1);
  expect(texts.every((text) => text.includes('the May outage'))).toBe(true);
});

test('cuts and unknown options show in the statistics', () => {
  const generator = createTextGenerator({ max: 2, colour: 'red' });
  expect(generator.generateOne()).toHaveLength(2);
  expect(generator.getStats()).toMatchObject({ truncated: 1, ignoredOptions: ['colour'] });
});

test.each([
  [{ style: 'poem' }, /options\.style.*"poem".*"support", "review"/],
  [{ tone: 'cross' }, /options\.tone.*"pos"/],
  [{ min: 50, max: 10 }, /options\.min: It is above `max`/],
  [{ keywordDensity: 30 }, /options\.keywordDensity.*up to 1/],
  [{ keywords: { products: ['a', null] } }, /options\.keywords\.products\[1\]/],
  [{ keyword: {} }, /Did you mean "keywords"/],
  [{ n: -1 }, /options\.n/],
  [{ n: undefined }, /options\.n: It is missing/],
  [{ tone: (row) => row.tone }, /depends on a row/],
])('%o is refused', (options, message) => {
  expect(() => generateBatch({ n: 1, ...options })).toThrow(message);
});
