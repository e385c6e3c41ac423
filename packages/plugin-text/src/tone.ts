import { EventloomError, pathTo, withDraw, type Random, type ValueContext } from '@eventloom/core';
import { check, toneField, type OptionMistake, type Settings, type Tone, type ToneOfRow } from './options.js';

export function optionsError(mistakes: readonly OptionMistake[]): EventloomError {
  const lines = mistakes.map(
    ({ keys, problem, remedy }) => `${keys.reduce<string>(pathTo, 'options')}: ${problem} ${remedy}`,
  );
  return new EventloomError('TEXT_OPTIONS_INVALID', lines.join('\n'));
}

/** Checks what the scenario's own code or value gave as a tone. */
export function asTone(given: unknown): Tone {
  if (given === 'pos' || given === 'neg' || given === 'neu') return given;
  const mistakes: OptionMistake[] = [];
  const tone = check(toneField, given, 'tone', mistakes);
  if (tone === undefined) throw optionsError(mistakes);
  return tone;
}

/** The tone of one text. */
export function drawTone(tone: Settings['tone'], context: ValueContext | undefined, random: Random): Tone {
  if (typeof tone === 'string') return tone;
  if (Array.isArray(tone)) return asTone(random.pick<unknown>(tone));
  // Of the forms that the option takes, only `ToneOfRow` is a function.
  const ofRow = typeof tone === 'function' ? (tone as ToneOfRow) : undefined;
  if (ofRow && context) return asTone(withDraw(context, random, () => ofRow(context.row, context)));
  throw new EventloomError('TEXT_NEEDS_ROW', 'The tone depends on a row, and this call has none.', {
    remedy: 'Use the generator itself as the value of a property, or pass a `tone` to `generateBatch`.',
  });
}
