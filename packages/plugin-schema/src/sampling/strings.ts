import type { Random } from '@eventloom/core';
import { TRIAL } from '../builders/builder.js';
import { compilePattern, lengthOf, type Pattern } from '../builders/pattern.js';
import { compileRegex, MOST_CHARACTERS, parseRegExp } from '../builders/regex.js';
import { toRegExp, type Node } from '../graph/node.js';
import { own, show } from '../json.js';
import { loadFormats } from '../libraries.js';
import { highest, lowest, Miss, missing, type Draw, type Planner, type Slot } from './draw.js';
import { english } from './english.js';
import { characters, FORMAT_SHAPES, FORMATS, type Writer } from './formats.js';
import type { Settings } from './settings.js';
import { textLooks } from './text-looks.js';

type Source = (random: Random, nowMs: number, effort: number) => string;

const TRIES = 400;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const ALPHABETS = [LETTERS, LETTERS.toUpperCase(), '0123456789', `${LETTERS}ABCDEFGH0123456789-_.!@#`];

function formatTest(name: string): (text: string) => boolean {
  const format = own(loadFormats().fullFormats, name);
  const isDefinition = typeof format === 'object' && !(format instanceof RegExp);
  const rule: unknown = isDefinition ? format.type !== 'number' && format.validate : format;
  if (rule instanceof RegExp) return (text) => rule.test(text);
  return typeof rule === 'function' ? (text) => Boolean(Reflect.apply(rule, undefined, [text])) : () => true;
}

function customFormat(format: Settings['formats'][string]): Writer {
  if (typeof format === 'function') return (random) => format(random);
  return compileRegex(typeof format === 'string' ? parseRegExp(format) : format);
}

function encodingOf({ contentEncoding, contentMediaType }: Node): Writer | [] {
  const isJson = contentMediaType === 'application/json';
  if (contentEncoding === 'base64') return isJson ? (random) => btoa(FORMATS.json(random)) : FORMATS.base64;
  return isJson ? FORMATS.json : [];
}

/** A word or a few. On a retry it is any characters of any length, for rules that words do not meet. */
function freeText(min: number, max: number): Source {
  return (random, _, effort) => {
    if (effort > 2) {
      const length = random.integer(min, Math.min(max, min + 4 * (1 + (effort % 8))));
      return characters(random, random.pick(ALPHABETS), length);
    }
    let text = random.pick(english().nouns);
    while (text.length < min) text += ` ${random.pick(english().nouns)}`;
    return text.length <= max ? text : text.slice(0, max).replace(/ $/, 's');
  };
}

/** Matches of several patterns side by side, and filler, since a pattern without anchors allows text around it. */
function sideBySide(patterns: readonly Pattern[], min: number, max: number): Source {
  return (random, _, effort) => {
    const pieces = patterns.map((pattern) => pattern.write(random, 0, max / patterns.length, effort > 20));
    const filler = characters(random, LETTERS, min - lengthOf(pieces.join('')));
    return (effort % 2 ? random.shuffle([...pieces, filler]) : pieces.toSpliced(1, 0, filler)).join('');
  };
}

export function planString({ parts, name, path }: Slot, { settings }: Planner): Draw {
  const expressions = parts.flatMap(({ pattern }) => (pattern === undefined ? [] : toRegExp(pattern)));
  const patterns = expressions.map(compilePattern);
  const min = Math.max(highest(parts, 'minLength'), ...patterns.map((pattern) => pattern.minLength));
  const max = lowest(parts, 'maxLength');
  if (min > max) return missing(path, `A text needs ${min} characters here, and may have ${max} at most.`);
  if (min > MOST_CHARACTERS) return missing(path, `A text needs ${min} characters here.`, 'SCHEMA_TOO_LARGE');

  const formats = parts.flatMap((part) => part.format ?? []);
  const custom = formats.flatMap((format) => own(settings.formats, format) ?? []).map(customFormat);
  const tests = formats.filter((format) => !own(settings.formats, format)).map(formatTest);
  const fits = (text: string) =>
    text.length >= min &&
    ((min < 2 && text.length <= max) || (lengthOf(text) >= min && lengthOf(text) <= max)) &&
    expressions.every((expression) => expression.test(text)) &&
    tests.every((test) => test(text));

  const formatted = [...formats.flatMap((format) => own<Writer>(FORMATS, format) ?? []), ...parts.flatMap(encodingOf)];
  const isFree = formatted.length === 0 && !patterns.some((pattern) => pattern.canBacktrack);
  const matching =
    (pattern: Pattern): Source =>
    (random, _, effort) =>
      pattern.write(
        random,
        settings.minimal || effort > 20 ? min : Math.max(min, 1),
        settings.minimal && effort === 0 ? min : max,
        effort > 20,
      );
  const shapes = formats.flatMap((format) => own(FORMAT_SHAPES, format) ?? []).map(compilePattern);
  const built: Source[] = [
    ...[...patterns, ...shapes].map(matching),
    ...(patterns.length > 0 ? [sideBySide([...patterns, ...shapes], min, max)] : []),
    ...(isFree ? [freeText(min, max)] : []),
  ];
  const sources = custom.length > 0 ? custom : [...formatted, ...built];
  const looks = !isFree ? [] : settings.minimal ? [() => 'a'.repeat(min)] : (textLooks(name) ?? []);
  const passes = (source: Source) =>
    [0, 1, 2, 3, 4, 5, 6, 7].filter((i) => fits(source(TRIAL.fork(i), 1.7e12, 0))).length;
  const usual: Source =
    custom.at(0) ?? [...looks, ...formatted].find((source) => passes(source) > 4) ?? built.at(0) ?? sources[0];

  const rules = [
    ...expressions.map(({ source }) => `pattern ${show(source)}`),
    ...formats.map((format) => `format "${format}"`),
  ];
  const lengths = max < Infinity ? ` of ${min} to ${max} characters` : min > 0 ? ` of ${min} characters or more` : '';
  const miss = new Miss(path, `No text${lengths} was found for ${rules.join(' and ')}.`);
  return (random, attempt) => {
    for (let tries = 0; tries < TRIES; tries++) {
      const effort = attempt.effort + tries;
      const isUsual = settings.minimal ? effort === 0 : effort < 3 || effort % 4 === 0;
      const text = (isUsual ? usual : random.pick(sources))(random, attempt.nowMs, effort);
      if (tries > 0 || text.length > 100) attempt.spend(1 + text.length / 100);
      if (fits(text)) return text;
    }
    return miss;
  };
}
