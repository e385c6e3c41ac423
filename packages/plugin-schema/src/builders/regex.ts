import { EventloomError, field, type Random, type ValueBuilder } from '@eventloom/core';
import { toRegExp } from '../graph/node.js';
import { isList } from '../json.js';
import { optionReader, refuseOption } from '../options.js';
import { builder, TRIAL } from './builder.js';
import { matcherOf } from './matcher.js';
import { compilePattern } from './pattern.js';

export const MOST_CHARACTERS = 1_000_000;
const TRIES = 2000;

const readOptions = optionReader('$regex', { pattern: field.text(), flags: field.optional(field.text()) });

export function parseRegExp(pattern: string, flags?: string): RegExp {
  try {
    return flags ? new RegExp(pattern, flags) : toRegExp(pattern);
  } catch (error) {
    return refuseOption(`${error instanceof Error ? error.message : String(error)}.`, 'Correct the expression.');
  }
}

export function compileRegex({ source, flags }: RegExp): (random: Random) => string {
  const expression = new RegExp(source, flags.replace(/[gy]/g, ''));
  const pattern = compilePattern(expression);
  const matcher = matcherOf(expression);
  if (pattern.minLength > MOST_CHARACTERS) {
    refuseOption(`A match of /${source}/ has over ${MOST_CHARACTERS} characters.`, 'Lower its counts.');
  }
  return (random) => {
    for (let tries = 0; tries < TRIES; tries++) {
      const text = pattern.write(random, 0, MOST_CHARACTERS, tries > 2);
      if (matcher.test(text)) return text;
    }
    const remedy = 'Say with classes and counts what its lookarounds and anchors ask for.';
    throw new EventloomError('VALUE_FAILED', `No match of /${source}/ was found.`, { remedy });
  };
}

function readRegExp(options: unknown): RegExp {
  if (options instanceof RegExp) return options;
  const listed = isList(options) ? { pattern: options[0], flags: options[1] } : options;
  const { pattern, flags } = readOptions(typeof options === 'string' ? { pattern: options } : listed);
  return parseRegExp(pattern, flags);
}

export function regexForm(options: unknown): ValueBuilder {
  const json = options instanceof RegExp ? { pattern: options.source, flags: options.flags } : options;
  return builder({ $regex: json }, () => {
    const write = compileRegex(readRegExp(options));
    write(TRIAL.fork(0));
    return { type: 'string', draw: (_, random) => write(random) };
  });
}

/** A text that matches a regular expression: `regex(/[A-Z]{3}-\d{4}/)`. An open repeat such as `+` adds up to 8. */
export function regex(pattern: RegExp | string): ValueBuilder {
  return regexForm(pattern);
}
