import type { Random } from '@eventloom/core';
import { TRIAL } from '../builders/builder.js';
import { matcherOf } from '../builders/matcher.js';
import { compilePattern, lengthOf, overlaid, type Pattern } from '../builders/pattern.js';
import { compileRegex, MOST_CHARACTERS, parseRegExp } from '../builders/regex.js';
import { toRegExp, type Node } from '../graph/node.js';
import { own, show } from '../json.js';
import { loadFormats } from '../libraries.js';
import { characters, FORMAT_SHAPES, FORMAT_SPELLINGS, FORMATS, noun, type Writer } from '../looks/formats.js';
import { subjectOf } from '../looks/subjects.js';
import { textLooks } from '../looks/text-looks.js';
import { highest, lowest, Miss, missing, type Draw, type Planner, type Slot } from './draw.js';
import { planDateRange } from './date-range.js';
import type { Settings } from './settings.js';

type Source = (random: Random, nowMs: number, subject: Random, effort: number) => string;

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

/** Whether a look that passes the format's test will do, as a birthday does for `date`. */
const isNameEnough = (parts: readonly Node[]) =>
  parts.some(({ format }) => format === 'date' || format === 'uri' || format === 'url') && !planDateRange(parts);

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
  return (random, _, __, effort) => {
    if (effort > 2) {
      const length = random.integer(min, Math.min(max, min + 4 * (1 + (effort % 8))));
      return characters(random, random.pick(ALPHABETS), length);
    }
    let text = noun(random);
    while (text.length < min) text += ` ${noun(random)}`;
    return text.length <= max ? text : text.slice(0, max).replace(/ $/, 's');
  };
}

/** Where a pattern's match goes among those of others: first, anywhere or last. */
const sideOf = ({ source }: RegExp) => Number(source.endsWith('$')) - Number(source.startsWith('^'));

/** Matches of several patterns side by side, and filler, since a pattern without anchors allows text around it. */
function sideBySide(patterns: readonly Pattern[], min: number, max: number): Source {
  return (random, _, __, effort) => {
    const pieces = patterns.map((pattern) => pattern.write(random, 0, max / patterns.length, effort > 20));
    const filler = characters(random, LETTERS, min - lengthOf(pieces.join('')) + (min < max ? effort % 5 : 0));
    return (effort % 2 ? random.shuffle([...pieces, filler]) : pieces.toSpliced(1, 0, filler)).join('');
  };
}

/** A pattern such as `^x-` or `^order_` asks for a prefix, and a word belongs after it. */
function prefixed(expression: RegExp): Source | [] {
  if (!/^\^.*(?:[-_:/]|\\\.)$/.test(expression.source)) return [];
  const pattern = compilePattern(expression);
  return (random) => pattern.write(random, 0, 100, false) + noun(random);
}

/** A text of a format with a pattern's match at its start or end, as `@acme\.com$` asks of an address. */
function grafted(format: Writer, pattern: Pattern): Source {
  return (random, nowMs, subject) => {
    const [text, piece] = [format(random, nowMs, subject), pattern.write(random, 0, 100, false)];
    const joint = text.includes(piece[0]) ? text.indexOf(piece[0]) : text.length;
    return random.pick([overlaid(text, piece), text.slice(0, joint) + piece, text.slice(0, -piece.length) + piece]);
  };
}

export function planString({ parts, name, path }: Slot, { settings }: Planner): Draw {
  const expressions = parts.flatMap(({ pattern }) => (pattern === undefined ? [] : toRegExp(pattern)));
  expressions.sort((a, b) => sideOf(a) - sideOf(b));
  const patterns = expressions.map(compilePattern);
  const matchers = expressions.map(matcherOf);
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
    matchers.every((matcher) => matcher.test(text)) &&
    tests.every((test) => test(text));

  const formatted = planDateRange(parts) ?? [
    ...formats.flatMap((format) => own<Writer>(FORMATS, format) ?? []),
    ...formats.flatMap((format) => own(FORMAT_SPELLINGS, format) ?? []),
    ...parts.flatMap(encodingOf),
  ];
  const isFree = formatted.length === 0;
  const matching =
    (pattern: Pattern): Source =>
    (random, _, __, effort) =>
      pattern.write(
        random,
        settings.minimal || effort > 20 ? min : Math.max(min, 1),
        settings.minimal && effort === 0 ? min : max,
        effort > 20,
      );
  const shapes = formats.flatMap((format) => own(FORMAT_SHAPES, format) ?? []).map(compilePattern);
  const built: Source[] = [
    ...(settings.minimal ? [] : expressions.flatMap(prefixed)),
    ...[...patterns, ...shapes].map(matching),
    ...(patterns.length > 0 ? [sideBySide([...patterns, ...shapes], min, max)] : []),
    ...formatted.flatMap((format) => patterns.map((pattern) => grafted(format, pattern))),
    ...(isFree ? [freeText(min, max)] : []),
  ];
  const sources = custom.length > 0 ? custom : [...formatted, ...built];
  // A format that no validator knows, such as `phone`, still says what is meant.
  const named = [...(isFree ? formats : []), name].flatMap((meaning) => textLooks(meaning) ?? []);
  const looks = settings.minimal ? (isFree ? [() => 'a'.repeat(min)] : []) : isFree || isNameEnough(parts) ? named : [];
  const isLoose = patterns.every((pattern) => pattern.maxLength === Infinity);
  const passes = (source: Source) =>
    [0, 1, 2, 3, 4, 5, 6, 7].filter((i) => fits(source(TRIAL.fork(i), 1.7e12, TRIAL.fork(i), 0))).length;
  const usual: Source =
    custom.at(0) ??
    [...looks, ...formatted, ...(isFree && isLoose ? [freeText(min, max)] : [])].find((source) => passes(source) > 4) ??
    built.at(0) ??
    sources[0];

  const rules = [
    ...expressions.map(({ source }) => `pattern ${show(source)}`),
    ...formats.map((format) => `format "${format}"`),
  ];
  const lengths = max < Infinity ? ` of ${min} to ${max} characters` : min > 1 ? ` of ${min} characters or more` : '';
  const miss = new Miss(path, `No text${lengths} was found for ${rules.join(' and ')}.`);
  const label = subjectOf(name);
  return (random, attempt) => {
    for (let tries = 0; tries < TRIES; tries++) {
      const effort = attempt.effort + tries;
      const isUsual = settings.minimal ? effort === 0 : effort < 3 || effort % 4 === 0;
      const subject = attempt.subjectFor(label, random, tries);
      const text = (isUsual ? usual : random.pick(sources))(random, attempt.nowMs, subject, effort);
      if (tries > 0 || text.length > 100) attempt.spend(1 + text.length / 100);
      if (fits(text)) return text;
    }
    return miss;
  };
}
