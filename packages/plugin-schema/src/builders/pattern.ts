import type { AST } from '@eslint-community/regexpp';
import type { Random } from '@eventloom/core';
import { alphabetOf } from './alphabet.js';
import { parsePattern } from './matcher.js';

interface Writing {
  readonly random: Random;
  /** Whether to use every sign that a class allows, and longer runs. */
  readonly isBold: boolean;
  readonly captures: Map<AST.Node, string>;
}

/** A part of a regular expression: the lengths that it can match, and how to write a match of about a given length. */
interface Part {
  readonly min: number;
  readonly max: number;
  readonly write: (writing: Writing, min: number, max: number) => string;
}

export interface Pattern {
  readonly minLength: number;
  readonly maxLength: number;
  /** A likely match, as near as it can to the lengths. Assertions are followed only roughly, so test it. */
  write(random: Random, minLength: number, maxLength: number, isBold: boolean): string;
}

const NOTHING: Part = { min: 0, max: 0, write: () => '' };
const OPEN_REPEATS = 8;
const times = (count: number, length: number) => (count === 0 || length === 0 ? 0 : count * length);

export const lengthOf = (text: string) => (/[\ud800-\udbff]/.test(text) ? [...text].length : text.length);

function sequence(parts: readonly Part[]): Part {
  const after = parts.map(() => ({ min: 0, max: 0 }));
  let [least, most] = [0, 0];
  for (let i = parts.length - 1; i >= 0; i--) {
    after[i] = { min: least, max: most };
    [least, most] = [least + parts[i].min, most + parts[i].max];
  }
  const write: Part['write'] = (writing, min, max) => {
    let [text, length] = ['', 0];
    for (let i = 0; i < parts.length; i++) {
      const piece = parts[i].write(writing, min - length - after[i].max, max - length - after[i].min);
      length += parts[i].min === parts[i].max ? parts[i].min : lengthOf(piece);
      text += piece;
    }
    return text;
  };
  return parts.length === 1 ? parts[0] : { min: least, max: most, write };
}

function either(parts: readonly Part[]): Part {
  if (parts.length === 1) return parts[0];
  return {
    min: Math.min(...parts.map((part) => part.min)),
    max: Math.max(...parts.map((part) => part.max)),
    write(writing, min, max) {
      const fitting = parts.filter((part) => part.min <= max && part.max >= min);
      return writing.random.pick(fitting.length > 0 ? fitting : parts).write(writing, min, max);
    },
  };
}

function repeat(part: Part, { min: fewest, max: most }: AST.Quantifier): Part {
  const write: Part['write'] = (writing, min, max) => {
    const needed = min > 0 && part.max > 0 ? Math.max(1, Math.ceil(min / part.max)) : 0;
    const low = Math.min(most, Math.max(fewest, needed));
    const spread = most - fewest <= 32 ? 32 : writing.isBold ? 3 * OPEN_REPEATS : OPEN_REPEATS;
    const room = part.min > 0 ? Math.floor(max / part.min) : Infinity;
    // Groups repeat less often than characters, or nested ones would give pages.
    const high = Math.min(most, room, low + (part.max > 1 && spread < 32 ? 2 : spread));
    let [text, length] = ['', 0];
    for (let left = writing.random.integer(low, Math.max(low, high)) - 1; left >= 0; left--) {
      const piece = part.write(writing, min - length - times(left, part.max), max - length - left * part.min);
      length += part.min === part.max ? part.min : lengthOf(piece);
      text += piece;
    }
    return text;
  };
  return part.max === 0 ? NOTHING : { min: times(fewest, part.min), max: times(most, part.max), write };
}

function anyOf({ alternatives }: { alternatives: AST.Alternative[] }, flags: string): Part {
  return either(alternatives.map(({ elements }) => sequence(elements.map((element) => compile(element, flags)))));
}

function compile(node: AST.Element | AST.Pattern, flags: string): Part {
  switch (node.type) {
    case 'Assertion':
      return NOTHING;
    case 'Quantifier':
      return repeat(compile(node.element, flags), node);
    case 'Character': {
      const character = String.fromCodePoint(node.value);
      return { min: 1, max: 1, write: () => character };
    }
    case 'Backreference': {
      const groups = [node.resolved].flat();
      return { min: 0, max: Infinity, write: ({ captures }) => groups.map((group) => captures.get(group)).join('') };
    }
    case 'Pattern':
    case 'Group':
    case 'CapturingGroup': {
      const part = anyOf(node, flags);
      if (node.type !== 'CapturingGroup' || node.references.length === 0) return part;
      const write: Part['write'] = (writing, min, max) => {
        const text = part.write(writing, min, max);
        writing.captures.set(node, text);
        return text;
      };
      return { ...part, write };
    }
    default: {
      const { usual, full } = alphabetOf(node.raw, flags);
      return { min: 1, max: 1, write: ({ random, isBold }) => random.pick(isBold ? full : usual) ?? '' };
    }
  }
}

/** `text` with its start replaced by `piece`. */
export const overlaid = (text: string, piece: string) => piece + text.slice(piece.length);

/** Compiles a regular expression into a writer of its matches that can aim at a length. */
export function compilePattern(expression: RegExp): Pattern {
  const [tree, flags] = [parsePattern(expression), expression.flags.replace(/[^suv]/g, '')];
  const { min, max, write } = compile(tree, flags);
  const demands = tree.alternatives[0].elements.flatMap((element) =>
    element.type === 'Assertion' && element.kind === 'lookahead' && !element.negate ? anyOf(element, flags) : [],
  );
  return {
    minLength: min,
    maxLength: max,
    write(random, minLength, maxLength, isBold) {
      const writing = { random, isBold, captures: new Map() };
      const text = write(writing, minLength, maxLength);
      if (demands.length === 0 || !isBold || random.chance(0.5)) return text;
      // Luck meets `(?=.*\d)` and not `(?=.*word)`. The longest goes on first, so that its end is left showing.
      const pieces = demands.map((demand) => demand.write({ ...writing, isBold: false }, 0, text.length));
      return pieces.sort((a, b) => b.length - a.length).reduce(overlaid, text);
    },
  };
}
