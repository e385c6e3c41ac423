import { TRIAL } from '../builders/builder.js';
import { matcherOf } from '../builders/matcher.js';
import { compilePattern, lengthOf } from '../builders/pattern.js';
import { compileRegex, MOST_CHARACTERS, parseRegExp } from '../builders/regex.js';
import { toRegExp, type Node } from '../graph/node.js';
import { own, show } from '../json.js';
import { loadFormats } from '../libraries.js';
import { FORMAT_SHAPES, FORMAT_SPELLINGS, FORMATS, type Writer } from '../looks/formats.js';
import { subjectOf } from '../looks/subjects.js';
import { textLooks } from '../looks/text-looks.js';
import { planDateRange } from './date-range.js';
import { highest, lowest, Miss, missing, type Draw, type Planner, type Slot } from './draw.js';
import type { Settings } from './settings.js';
import { freeText, grafted, matching, prefixed, sideBySide, sideOf, type Source } from './text-sources.js';

const TRIES = 400;
const TRIALS = Array.from({ length: 8 }, (_, index) => index);
const TRIAL_MS = Date.UTC(2026, 0);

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

/** The writers of the formats and encodings that `parts` name. */
function formatWriters(parts: readonly Node[], formats: readonly string[]): Writer[] {
  const spellings = (format: string) =>
    [own<Writer>(FORMATS, format) ?? [], own(FORMAT_SPELLINGS, format) ?? []].flat();
  return planDateRange(parts) ?? [...formats.flatMap(spellings), ...parts.flatMap(encodingOf)];
}

/** What the name suggests. A format that no validator knows, such as `phone`, says as much. */
function looksOf({ parts, name }: Slot, formats: readonly string[], isFree: boolean): Writer[] {
  const meanings = isFree ? [...formats, name] : isNameEnough(parts) ? [name] : [];
  return meanings.flatMap((meaning) => textLooks(meaning) ?? []);
}

function missOf(
  path: string,
  expressions: readonly RegExp[],
  formats: readonly string[],
  min: number,
  max: number,
): Miss {
  const rules = [
    ...expressions.map(({ source }) => `pattern ${show(source)}`),
    ...formats.map((format) => `format "${format}"`),
  ];
  const lengths = max < Infinity ? ` of ${min} to ${max} characters` : min > 1 ? ` of ${min} characters or more` : '';
  return new Miss(path, `No text${lengths} was found for ${rules.join(' and ')}.`);
}

/** Draws from the source that looks most real of those that mostly fit, and on a retry from all. */
export function planString(slot: Slot, { settings }: Planner): Draw {
  const { parts, name, path } = slot;
  const { minimal } = settings;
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

  const formatted = formatWriters(parts, formats);
  const free = formatted.length === 0 ? [freeText(min, max)] : [];
  const shaped = [...patterns, ...formats.flatMap((format) => own(FORMAT_SHAPES, format) ?? []).map(compilePattern)];
  const built: Source[] = [
    ...(minimal ? [] : expressions.flatMap(prefixed)),
    ...shaped.map((pattern) => matching(pattern, min, max, minimal)),
    ...(patterns.length > 0 ? [sideBySide(shaped, min, max)] : []),
    ...formatted.flatMap((format) => patterns.map((pattern) => grafted(format, pattern))),
    ...free,
  ];
  const sources = custom.length > 0 ? custom : [...formatted, ...built];
  const preferred: Source[] = [
    ...(minimal ? free.map(() => () => 'a'.repeat(min)) : looksOf(slot, formats, free.length > 0)),
    ...formatted,
    // A pattern that bounds the length asks for a code, even if some words would match.
    ...(patterns.every((pattern) => pattern.maxLength === Infinity) ? free : []),
  ];
  const mostlyFits = (source: Source) =>
    TRIALS.filter((i) => fits(source(TRIAL.fork(i), TRIAL_MS, TRIAL.fork(i), 0))).length > TRIALS.length / 2;
  const usual: Source = custom.at(0) ?? preferred.find(mostlyFits) ?? built.at(0) ?? sources[0];

  const miss = missOf(path, expressions, formats, min, max);
  const label = subjectOf(name);
  return (random, attempt) => {
    for (let tries = 0; tries < TRIES; tries++) {
      const effort = attempt.effort + tries;
      const isUsual = minimal ? effort === 0 : effort < 3 || effort % 4 === 0;
      const subject = attempt.subjectFor(label, random, tries);
      const text = (isUsual ? usual : random.pick(sources))(random, attempt.nowMs, subject, effort);
      if (tries > 0 || text.length > 100) attempt.spend(1 + text.length / 100);
      if (fits(text)) return text;
    }
    return miss;
  };
}
