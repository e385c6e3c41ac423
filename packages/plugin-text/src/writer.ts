import type { Random } from '@eventloom/core';
import { Grammar, type Pen } from './grammar.js';
import type { Settings, Tone } from './options.js';
import { MENTIONS } from './phrases/mentions.js';
import { OPINIONS } from './phrases/opinions.js';
import { TOUCHES } from './phrases/touches.js';
import { WORDS } from './phrases/words.js';
import { STYLES, type Style } from './styles.js';
import type { Noun, Subject } from './subject.js';

/** Tries at the whole outline, and then at the brief form, before a text is cut to fit. */
const TRIES = { outline: 20, brief: 40 };
const MISSES_WHILE_PADDING = 8;

const grammars = new Map<string, Grammar>();

function grammarOf({ style, intensity, formality }: Settings, tone: Tone): Grammar {
  const traits = [tone, intensity, formality];
  const key = `${style} ${traits.join(' ')}`;
  let grammar = grammars.get(key);
  if (!grammar)
    grammars.set(key, (grammar = new Grammar([STYLES[style].phrases, OPINIONS, TOUCHES, MENTIONS, WORDS], traits)));
  return grammar;
}

function join(parts: readonly string[]): string {
  let text = '';
  let isLineStart = true;
  for (const part of parts) {
    if (part === '') continue;
    text += isLineStart || part.startsWith('\n') ? part : ` ${part}`;
    isLineStart = part.endsWith('\n');
  }
  return text;
}

/** Writes texts of one style and tone. */
export class Writer {
  readonly #style: Style;
  readonly #grammar: Grammar;
  readonly #parts: readonly { rule: string; chance?: number }[];
  readonly #hasCapitals: boolean;

  constructor(
    private readonly settings: Settings,
    tone: Tone,
    private readonly drawSubject: (random: Random) => Subject,
  ) {
    const chances: Record<string, number | undefined> = {
      persona: Number(settings.userPersona),
      detail: settings.specificityLevel,
      aside: settings.authenticityLevel,
      caveat: settings.mixedSentiment,
      turn: settings.sentimentDrift,
      more: 0,
    };
    this.#style = STYLES[settings.style];
    this.#grammar = grammarOf(settings, tone);
    this.#parts = this.#style.outline.map((part) =>
      typeof part === 'string' ? { rule: part, chance: chances[part] } : { rule: part[0], chance: part[1] },
    );
    const { casing } = this.#style;
    this.#hasCapitals = casing === 'sentences' || (casing === 'messages' && settings.formality !== 'casual');
  }

  /** A text of `min` to `max` characters, starting with `prefix`. It is cut only if no whole phrases fit. */
  write(subject: Subject, prefix: string, random: Random): { text: string; isCut: boolean } {
    const { min, max } = this.settings;
    let shortest: string | undefined;
    let pen: Pen = { random, subject, used: new Set() };
    for (let tries = 0; tries < TRIES.outline + TRIES.brief; tries++) {
      const text = tries < TRIES.outline ? this.#outlined(pen, prefix) : this.#brief(pen, prefix);
      if (text.length >= min && text.length <= max) return { text, isCut: false };
      if (text.length > max && text.length < (shortest?.length ?? Infinity)) shortest = text;
      pen = { random, subject, used: new Set() };
    }
    let long = shortest ?? this.#brief(pen, prefix);
    while (long.length <= max) long += ` ${this.#say('more', pen)}`;
    const space = long.lastIndexOf(' ', max);
    return {
      text: long.slice(0, space >= Math.max(1, min) ? space : max).replace(/[\ud800-\udbff]$/, '.'),
      isCut: true,
    };
  }

  #outlined(pen: Pen, prefix: string): string {
    const texts = this.#parts.map(({ rule, chance }) => (chance === undefined ? this.#say(rule, pen) : ''));
    const more = this.#parts.findIndex(({ rule }) => rule === 'more');
    const mentions = pen.subject.leads.filter((lead) => !texts.some((text) => text.includes(this.#cased(lead.bare))));
    texts[more] = join(mentions.map((lead) => this.#mention(lead, pen)));
    let { length } = join([prefix, ...texts]);
    this.#parts.forEach(({ rule, chance }, index) => {
      if (!chance || !pen.random.chance(chance)) return;
      const text = this.#say(rule, pen);
      if (length + 1 + text.length > this.settings.max) return;
      texts[index] = text;
      length += 1 + text.length;
    });
    texts[more] = join([texts[more], ...this.#padding(pen, length)]);
    return join([prefix, ...texts]);
  }

  #brief(pen: Pen, prefix: string): string {
    const brief = this.#say('brief', pen);
    const missing = pen.subject.leads.map((lead) => this.#cased(lead.bare)).filter((word) => !brief.includes(word));
    const text = join([prefix, ...missing.map((word) => (this.#style.casing === 'query' ? word : `${word}:`)), brief]);
    return join([text, ...this.#padding(pen, text.length)]);
  }

  /** Phrases that take a text from `length` up to `min`. A long one moves on to other features. */
  #padding(pen: Pen, length: number): string[] {
    const { min, max } = this.settings;
    const texts: string[] = [];
    for (let misses = 0; length < min && misses < MISSES_WHILE_PADDING;) {
      const { other } = this.drawSubject(pen.random);
      // Only a stock noun takes over, so that the text's keywords stay those of its subject.
      if (texts.length > 1 && !other.isKeyword && other !== pen.subject.feature)
        pen.subject = { ...pen.subject, other };
      const text = this.#say('more', pen);
      if (length + 1 + text.length > max) misses++;
      else {
        texts.push(text);
        length += 1 + text.length;
      }
    }
    return texts;
  }

  #mention(lead: Noun, pen: Pen): string {
    const { subject } = pen;
    pen.subject = { ...subject, [lead.slot]: lead };
    const text = this.#say(this.#style.casing === 'query' ? `name.${lead.slot}` : `mention.${lead.slot}`, pen);
    pen.subject = subject;
    return text;
  }

  #cased(text: string): string {
    return this.#style.casing === 'query' ? text.toLowerCase() : text;
  }

  #say(rule: string, pen: Pen): string {
    const text = this.#grammar.rule(rule)(pen);
    if (!this.#hasCapitals) return this.#cased(text);
    // A name such as iPhone keeps its spelling.
    return /^[a-z](?![A-Z])/.test(text) ? text[0].toUpperCase() + text.slice(1) : text;
  }
}
