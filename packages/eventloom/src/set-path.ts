import { EventloomError, pathTo, suggest } from '@eventloom/core';
import { isPlainObject } from './plain-data.js';

/** One `path=value`. */
export interface Setting {
  readonly steps: readonly string[];
  readonly value: unknown;
}

const STEP = /(?:^|\.)([^.[\]=]+)|\[(?:"([^"]*)"|'([^']*)'|([^\]]+))\]/gy;
const GROUPS = ['credentials', 'switches', 'identity'];
/** The keys that name an item of a list. */
const NAMES = ['event', 'name', 'id', 'key'];

const refusal = (problem: string, remedy: string) => new EventloomError('USAGE', `--set ${problem}`, { remedy });

function readValue(text: string): unknown {
  // A number would lose some of these digits.
  if (/^-?\d{16,}$/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return /^[[{]/.test(text) ? undefined : text;
  }
}

/** Reads `funnels[0].conversionRate=35`. The value is JSON, or else text. It may be a secret, so no message has it. */
export function parseSetting(text: string): Setting {
  const matches = [...text.matchAll(STEP)];
  const path = matches.map(([written]) => written).join('');
  if (path === '' || text[path.length] !== '=') {
    throw refusal('takes path=value.', 'For example: --set "funnels[0].conversionRate=35"');
  }
  const steps = matches.map((match) => match.slice(1).find((step) => step !== undefined) ?? '');
  const value = readValue(text.slice(path.length + 1));
  if (value === undefined)
    throw refusal(`${path}: The value is not valid JSON.`, 'Put keys and text in double quotes.');
  return { steps: steps.length > 1 && GROUPS.includes(steps[0]) ? steps.slice(1) : steps, value };
}

function indexIn(list: readonly unknown[], step: string, path: string): number {
  if (/^\d+$/.test(step)) {
    if (Number(step) <= list.length) return Number(step);
    throw refusal(`${path}[${step}]: The list has ${list.length} items.`, 'Count from 0.');
  }
  const names = list.map((item) => (isPlainObject(item) ? NAMES.map((key) => item[key]).find(Boolean) : undefined));
  if (names.includes(step)) return names.indexOf(step);
  const known = names.filter((name) => typeof name === 'string');
  throw refusal(`${path}: No item is named "${step}".`, known.length > 0 ? suggest(step, known) : 'Give its number.');
}

/** A copy of `data` with one value set. An item of a list goes by its number or its name. */
export function withSetting(data: unknown, { steps: [step, ...steps], value }: Setting, path = ''): unknown {
  if (step === undefined) return value;
  const holder = data ?? (/^\d+$/.test(step) ? [] : {});
  if (Array.isArray(holder)) {
    const index = indexIn(holder, step, path);
    return holder.toSpliced(index, 1, withSetting(holder[index], { steps, value }, pathTo(path, index)));
  }
  if (!isPlainObject(holder)) {
    throw refusal(`${path}: It is not an object, so it has no "${step}".`, `Set the whole of ${path}, as JSON.`);
  }
  const inner = Object.hasOwn(holder, step) ? holder[step] : undefined;
  return { ...holder, [step]: withSetting(inner, { steps, value }, pathTo(path, step)) };
}
