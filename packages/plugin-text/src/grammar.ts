import type { Random } from '@eventloom/core';
import { CONTRACTIONS } from './phrases/words.js';
import { SLOTS, type Noun, type Slot, type Subject } from './subject.js';

/**
 * Phrases by the name of their rule. `name:pos:high` adds phrases to `name` in voices that have both traits.
 *
 * In a phrase, `{a|b}` is a choice, `<name>` another rule, `<2-9>` a number, `<feature>` a noun of the subject
 * (`<feature.bare>` without its article), and `[is/are]` agrees with the last such noun.
 */
export type Phrases = Readonly<Record<string, readonly string[]>>;

/** The state of one text while it is being written. */
export interface Pen {
  readonly random: Random;
  subject: Subject;
  lastNoun?: Noun;
  /** The phrases used so far, which are avoided. */
  readonly used: Set<Phrase>;
}

export type Phrase = (pen: Pen) => string;

const TOKEN = /([{|}]|<[^<>]+>|\[[^[\]]*\])/;
const isSlot = (name: string): name is Slot => SLOTS.some((slot) => slot === name);

function sequence(parts: readonly Phrase[]): Phrase {
  if (parts.length === 1) return parts[0];
  return (pen) => {
    let text = '';
    for (const part of parts) text += part(pen);
    return text;
  };
}

function freshChoice(phrases: readonly Phrase[]): Phrase {
  return (pen) => {
    let index = Math.floor(pen.random.float() * phrases.length);
    for (let left = phrases.length; left > 0 && pen.used.has(phrases[index]); left--)
      index = (index + 1) % phrases.length;
    pen.used.add(phrases[index]);
    return phrases[index](pen);
  };
}

/** The rules of one voice. Only this package's phrases are parsed: keywords arrive as data, through the pen. */
export class Grammar {
  readonly #rules = new Map<string, Phrase>();

  /** A rule comes from the first of `books` that has phrases for it in this voice. */
  constructor(
    private readonly books: readonly Phrases[],
    private readonly traits: readonly string[],
  ) {}

  rule(name: string): Phrase {
    let rule = this.#rules.get(name);
    if (rule) return rule;
    const phrases = this.books.map((book) => this.#phrasesIn(book, name)).find((found) => found.length > 0);
    if (!phrases) throw new Error(`The rule "${name}" has no phrases for ${this.traits.join(', ')}.`);
    rule = freshChoice(phrases.map((phrase) => this.#parse(phrase.split(TOKEN).filter(Boolean).reverse())));
    this.#rules.set(name, rule);
    return rule;
  }

  #phrasesIn(book: Phrases, name: string): string[] {
    return Object.entries(book).flatMap(([key, phrases]) => {
      const [rule, ...traits] = key.split(':');
      return rule === name && traits.every((trait) => this.traits.includes(trait)) ? phrases : [];
    });
  }

  /** Takes tokens from the end of `stack`, up to the brace that closes the present choice. */
  #parse(stack: string[]): Phrase {
    const options: Phrase[][] = [[]];
    for (let token = stack.pop(); token !== undefined && token !== '}'; token = stack.pop()) {
      if (token === '|') options.push([]);
      else options[options.length - 1].push(token === '{' ? this.#parse(stack) : this.#leaf(token));
    }
    const phrases = options.map(sequence);
    return phrases.length === 1 ? phrases[0] : (pen) => pen.random.pick(phrases)(pen);
  }

  #leaf(token: string): Phrase {
    const inner = token.slice(1, -1);
    if (token.startsWith('[')) {
      const [one, many] = inner.split('/').map((words) => this.#spell(words));
      return (pen) => (pen.lastNoun?.isPlural ? many : one);
    }
    if (!token.startsWith('<')) {
      const words = this.#spell(token);
      return () => words;
    }
    if (/^\d+-\d+$/.test(inner)) {
      const [low, high] = inner.split('-').map(Number);
      return (pen) => String(pen.random.integer(low, high));
    }
    const slot = inner.replace('.bare', '');
    if (!isSlot(slot)) return this.rule(inner);
    const form = slot === inner ? 'definite' : 'bare';
    return (pen) => (pen.lastNoun = pen.subject[slot])[form];
  }

  #spell(words: string): string {
    return this.traits.includes('business')
      ? words.replace(/\w+'\w+/g, (short) => CONTRACTIONS[short] ?? short)
      : words;
  }
}
