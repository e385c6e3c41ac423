import { EventloomError, pathTo, type CompiledValue, type ValueScope } from '@eventloom/core';
import { Author } from './author.js';
import type { readTextOptions } from './options.js';
import { asTone, drawTone } from './tone.js';

/** A generator as the value of a property: a pure function of its row. */
export function compileText(
  { settings, mistakes, unknown }: ReturnType<typeof readTextOptions>,
  scope: ValueScope,
): CompiledValue {
  const { path } = scope;
  for (const key of unknown) scope.warn(`${pathTo(path, key)} is not a known option, and has no effect.`);
  for (const { keys, problem, remedy } of mistakes) {
    scope.compile({ compileValue: (inner: ValueScope) => inner.refuse(problem, remedy) }, ...keys);
  }
  if (!settings) return { draw: () => undefined };
  if (settings.enableDeduplication) {
    scope.warn(`${path}.enableDeduplication has no effect on a property: a row's text never depends on other rows.`);
  }
  const author = new Author(settings);
  const { tone: given, min, max } = settings;
  const isValue = typeof given === 'object' || (typeof given === 'function' && 'compileValue' in given);
  const compiled = isValue ? scope.compile(given, 'tone') : undefined;
  return {
    type: 'string',
    draw(context, source) {
      const random = author.keyFrom(source);
      try {
        const tone = compiled ? asTone(compiled.draw(context, random.fork('tone'))) : drawTone(given, context, random);
        const { text, isCut } = author.write({ tone, timeMs: context.timeMs }, random);
        if (isCut)
          scope.warn(`${path}: some texts were cut short to have ${min} to ${max} characters. Widen the range.`);
        return text;
      } catch (error) {
        if (error instanceof EventloomError) throw error.locate({ path });
        throw new EventloomError('VALUE_FAILED', error instanceof Error ? error.message : String(error), {
          path,
          cause: error,
        });
      }
    },
  };
}
