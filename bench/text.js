// Texts a second for each style on one thread, and how varied and how clear in tone they are.
import { generateBatch } from '@eventloom/plugin-text';
import Sentiment from 'sentiment';

const STYLES = ['support', 'review', 'search', 'feedback', 'chat', 'email', 'forum', 'comments', 'tweet'];
const COUNT = 100_000;
const keywords = { products: ['Acme Notes'], features: ['dashboard', 'exports'], errors: ['E_TIMEOUT'] };
const sentiment = new Sentiment();
const percent = (share) => `${(share * 100).toFixed(1)}%`;

function measure(style) {
  const before = process.cpuUsage();
  generateBatch({ style, tone: ['pos', 'neg', 'neu'], keywords, n: COUNT });
  const { user, system } = process.cpuUsage(before);
  const sample = (tone) => generateBatch({ style, tone, n: 10_000 });
  const agreeing = (tone, sign) =>
    percent(sample(tone).filter((text) => sign * sentiment.analyze(text).score > 0).length / 10_000);
  return {
    'texts a CPU second': Math.round(COUNT / ((user + system) / 1e6)),
    'distinct of 10,000': percent(new Set(sample('pos')).size / 10_000),
    'pos agreed': agreeing('pos', 1),
    'neg agreed': agreeing('neg', -1),
  };
}

console.table(Object.fromEntries(STYLES.map((style) => [style, measure(style)])));
