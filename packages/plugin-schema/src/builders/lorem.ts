import { field, type Random, type ValueBuilder } from '@eventloom/core';
import { isList } from '../json.js';
import { optionReader, refuseOption } from '../options.js';
import { english } from '../looks/english.js';
import { builder } from './builder.js';

/** An exact count, or the fewest and the most. */
type Count = number | readonly [min: number, max: number];

/** Give one of the three. By default, one sentence. */
export interface LoremOptions {
  readonly words?: Count;
  readonly sentences?: Count;
  readonly paragraphs?: Count;
}

const count = field.integer({ min: 0, max: 10_000 });
const range = field.optional(
  field.either({
    number: field.map(count, (exact) => [exact, exact]),
    list: field.map(field.list(count, { length: 2 }), (pair, refuse) =>
      pair[0] <= pair[1] ? pair : refuse('The fewest is above the most.', 'Swap them.'),
    ),
  }),
);
const readOptions = optionReader('$lorem', { words: range, sentences: range, paragraphs: range });

const several = (write: (random: Random) => string, gap: string) => (random: Random, min: number, max: number) =>
  Array.from({ length: random.integer(min, max) }, () => write(random)).join(gap);
const words = several((random) => random.pick(english().lorem), ' ');
const sentences = several((random) => `${words(random, 4, 10).replace(/^./, (first) => first.toUpperCase())}.`, ' ');
const paragraphs = several((random) => sentences(random, 3, 6), '\n\n');

export function loremForm(options: unknown): ValueBuilder {
  return builder({ $lorem: options }, () => {
    const given = readOptions(typeof options === 'number' || isList(options) ? { words: options } : (options ?? {}));
    if (Object.keys(given).length > 1) refuseOption('$lorem has two units.', 'Give words, sentences or paragraphs.');
    const write = given.words ? words : given.paragraphs ? paragraphs : sentences;
    const [min, max] = given.words ?? given.paragraphs ?? given.sentences ?? [1, 1];
    return { type: 'string', draw: (_, random) => write(random, min, max) };
  });
}

/** Filler text: `lorem({ words: [2, 5] })`. */
export function lorem(options: LoremOptions = {}): ValueBuilder {
  return loremForm(options);
}
