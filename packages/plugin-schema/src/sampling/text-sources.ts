import type { Random } from '@eventloom/core';
import { compilePattern, lengthOf, overlaid, type Pattern } from '../builders/pattern.js';
import { characters, noun, sentence, type Writer } from '../looks/formats.js';

/** Writes a text that may fit. `effort` rises with each one that did not. */
export type Source = (random: Random, nowMs: number, subject: Random, effort: number) => string;

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const ALPHABETS = [LETTERS, LETTERS.toUpperCase(), '0123456789', `${LETTERS}ABCDEFGH0123456789-_.!@#`];
const LONGEST_PHRASE = 20;
/** From this effort on, a pattern's classes give every sign that they allow. */
const BOLD = 20;

/** A word, a few, or sentences. On a retry it is any characters of any length, for rules that words do not meet. */
export function freeText(min: number, max: number): Source {
  return (random, _, __, effort) => {
    if (effort > 2) {
      const length = random.integer(min, Math.min(max, min + 4 * (1 + (effort % 8))));
      return characters(random, random.pick(ALPHABETS), length);
    }
    const write = min > LONGEST_PHRASE ? sentence : noun;
    let text = write(random);
    while (text.length < min) text += ` ${write(random)}`;
    return text.length <= max ? text : text.slice(0, max).replace(/ $/, 's');
  };
}

/** Where a pattern's match goes among those of others: first, anywhere or last. */
export const sideOf = ({ source }: RegExp) => Number(source.endsWith('$')) - Number(source.startsWith('^'));

/** Matches of several patterns side by side, and filler, since a pattern without anchors allows text around it. */
export function sideBySide(patterns: readonly Pattern[], min: number, max: number): Source {
  return (random, _, __, effort) => {
    const pieces = patterns.map((pattern) => pattern.write(random, 0, max / patterns.length, effort > BOLD));
    const filler = characters(random, LETTERS, min - lengthOf(pieces.join('')) + (min < max ? effort % 5 : 0));
    return (effort % 2 ? random.shuffle([...pieces, filler]) : pieces.toSpliced(1, 0, filler)).join('');
  };
}

/** A pattern such as `^x-` or `^order_` asks for a prefix, and a word belongs after it. */
export function prefixed(expression: RegExp): Source | [] {
  if (!/^\^.*(?:[-_:/]|\\\.)$/.test(expression.source)) return [];
  const pattern = compilePattern(expression);
  return (random) => pattern.write(random, 0, 100, false) + noun(random);
}

/** A text of a format with a pattern's match at its start or end, as `@acme\.com$` asks of an address. */
export function grafted(format: Writer, pattern: Pattern): Source {
  return (random, nowMs, subject) => {
    const [text, piece] = [format(random, nowMs, subject), pattern.write(random, 0, 100, false)];
    const joint = text.includes(piece[0]) ? text.indexOf(piece[0]) : text.length;
    return random.pick([overlaid(text, piece), text.slice(0, joint) + piece, text.slice(0, -piece.length) + piece]);
  };
}

export function matching(pattern: Pattern, min: number, max: number, isMinimal: boolean): Source {
  return (random, _, __, effort) => {
    const isBold = effort > BOLD;
    return pattern.write(
      random,
      isMinimal || isBold ? min : Math.max(min, 1),
      isMinimal && effort === 0 ? min : max,
      isBold,
    );
  };
}
