import type { Random } from '@eventloom/core';
import { CATEGORIES, STOCK_NOUNS } from './phrases/nouns.js';

/** The places in a phrase that a keyword can fill. `other` is a second feature, and `topic` takes any words. */
export const SLOTS = [
  'product',
  'feature',
  'other',
  'competitor',
  'error',
  'issue',
  'version',
  'place',
  'metric',
  'topic',
] as const;
export type Slot = (typeof SLOTS)[number];

export interface Noun {
  readonly slot: Slot;
  readonly bare: string;
  /** With an article, if it takes one. */
  readonly definite: string;
  readonly isPlural: boolean;
  readonly isKeyword: boolean;
}

/** What one text is about. `leads` are the keywords that it must name. */
export type Subject = Readonly<Record<Slot, Noun>> & { readonly leads: readonly Noun[] };

const DETERMINER = /^(?:the|an?|this|that|these|my|our|your|their|another|some) /i;

export function nounOf(slot: Slot, bare: string, isKeyword = true): Noun {
  const isName = slot !== 'feature' && slot !== 'metric' && !/^[^A-Z]*$/.test(bare.split(' ')[0]);
  const takesArticle = ['product', 'feature', 'metric'].includes(slot) && !isName && !DETERMINER.test(bare);
  const head = bare.split(/ (?:of|for|to|in|on|with|by) /)[0];
  return {
    slot,
    bare,
    definite: takesArticle ? `the ${bare}` : slot === 'version' && /^\d/.test(bare) ? `version ${bare}` : bare,
    isPlural: !isName && /(?:[^suiSUI]s|APIs|menus)$/.test(head) && !/(?:alias|canvas|lens|news)$/i.test(head),
    isKeyword,
  };
}

type Lists = Readonly<Record<Exclude<Slot, 'other'>, readonly Noun[]>>;

const listsOf = (nounsOf: (slot: keyof Lists) => readonly Noun[]) =>
  // `STOCK_NOUNS` has exactly the keys of `Lists`.
  Object.fromEntries(Object.keys(STOCK_NOUNS).map((slot) => [slot, nounsOf(slot as keyof Lists)])) as Lists;

function slotOf(category: string): Slot {
  const name = category.toLowerCase().replace(/[^a-z]/g, '');
  return SLOTS.find((slot) => CATEGORIES[slot]?.some((known) => name === known || name === `${known}s`)) ?? 'topic';
}

const STOCK = listsOf((slot) => STOCK_NOUNS[slot].map((word) => nounOf(slot, word, false)));

/** Returns a function that draws a subject, which uses the keywords with the chance `density`. */
export function subjectsOf(keywords: Readonly<Record<string, string | string[]>>, density: number) {
  const categories = Object.entries(keywords)
    .map(([category, words]) => [words].flat().map((word) => nounOf(slotOf(category), word)))
    .filter((nouns) => nouns.length > 0);
  const own = listsOf((slot) => {
    const nouns = categories.flat().filter((noun) => noun.slot === slot);
    return nouns.length > 0 ? nouns : STOCK[slot];
  });

  return (random: Random): Subject => {
    const lead = categories.length > 0 && random.chance(density) ? random.pick(random.pick(categories)) : undefined;
    const lists = lead ? own : STOCK;
    const draw = (slot: keyof Lists) => (lead?.slot === slot ? lead : random.pick(lists[slot]));
    const feature = draw('feature');
    const others = lists.feature.length > 1 ? lists.feature : STOCK.feature;
    const at = random.integer(0, others.length - 1);
    return {
      leads: lead ? [lead] : [],
      feature,
      other: others[others[at].bare === feature.bare ? (at + 1) % others.length : at],
      product: draw('product'),
      competitor: draw('competitor'),
      error: draw('error'),
      issue: draw('issue'),
      version: draw('version'),
      place: draw('place'),
      metric: draw('metric'),
      topic: draw('topic'),
    };
  };
}

/** The keywords that a text about `subject` may hold. */
export function keywordsOf(subject: Subject): string[] {
  const nouns = [...subject.leads, ...SLOTS.map((slot) => subject[slot])];
  return [...new Set(nouns.filter((noun) => noun.isKeyword).map((noun) => noun.bare))];
}
