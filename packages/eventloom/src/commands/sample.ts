import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { EventloomError } from '@eventloom/core';
import type { Draft } from '@eventloom/plugin-schema';
import { InvalidArgumentError, type Command } from 'commander';
import { nonEmpty } from '../cli/scenario-options.js';
import { print, printWarning, reserveStdout } from '../cli/terminal.js';
import { isPlainObject, type Data } from '../plain-data.js';
import { schemaRecords, templateRecords, type Records } from '../samples/records.js';
import { looksLikeSchema, readSampleSource, refuseOtherKinds } from '../samples/source.js';

interface Flags {
  readonly count: number;
  readonly seed: string;
  readonly as?: 'template' | 'schema';
  readonly overrides?: Data;
  readonly json?: boolean;
  readonly draft?: Draft;
  readonly optional?: number;
  readonly minimal?: boolean;
}

const BATCH = 2000;

function countOf(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Give a whole number below a billion.');
  return Number(text);
}

function shareOf(text: string): number {
  if (!/^(?:0?\.\d+|0|1(?:\.0+)?)$/.test(text)) throw new InvalidArgumentError('Give a number from 0 to 1.');
  return Number(text);
}

function objectOf(text: string): Data {
  try {
    const data: unknown = JSON.parse(text);
    if (isPlainObject(data)) return data;
  } catch {
    // Refused below, with all else that is no object.
  }
  throw new InvalidArgumentError('Give a JSON object, such as {"plan": "pro"}.');
}

/** Zod's bigints become text, its sets lists and its maps objects. */
function asJson(_: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  return value instanceof Set ? [...value] : value instanceof Map ? Object.fromEntries(value) : value;
}

async function recordsOf(file: string, flags: Flags): Promise<Records> {
  const { seed, overrides, draft, optional, minimal } = flags;
  const source = await readSampleSource(file, printWarning);
  const drawing = { seed, overrides, warn: printWarning };
  const kind = flags.as ?? (source.fragment !== undefined || looksLikeSchema(source.content) ? 'schema' : 'template');
  if (kind === 'schema') return schemaRecords(source, drawing, { draft, optionalProbability: optional, minimal });
  if ((draft ?? optional ?? minimal ?? source.fragment) !== undefined) {
    throw new EventloomError(
      'USAGE',
      `${file} is read as a template, and --draft, --optional, --minimal and # are for schemas.`,
      {
        remedy: 'Leave them out, or add --as schema.',
      },
    );
  }
  if (!flags.as) refuseOtherKinds(file, source.content);
  return templateRecords(source, drawing);
}

async function sample(file: string, flags: Flags): Promise<void> {
  // What a module logs must not end up among the records.
  reserveStdout();
  const { count, json } = flags;
  const next = await recordsOf(file, flags);
  let isReaderGone = false;
  process.stdout.once('error', () => (isReaderGone = true));
  for (let made = 0; made < count && !isReaderGone; made += BATCH) {
    const lines = next(Math.min(BATCH, count - made)).map((record) => JSON.stringify(record ?? null, asJson));
    if (json) print(`${made === 0 ? '[\n' : ''}${lines.join(',\n')}${made + BATCH < count ? ',' : '\n]'}`);
    else print(lines.join('\n'));
    // A reader such as `head` may leave, and then no room comes.
    await (process.stdout.writableNeedDrain ? once(process.stdout, 'drain').catch(() => undefined) : setImmediate());
  }
  if (json && count === 0) print('[]');
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a template or a schema: JSON, YAML or a module; FILE#PART names a sub-schema or an export')
    .option('-n, --count <n>', 'how many records', countOf, 10)
    .option('-s, --seed <seed>', 'the same seed gives the same records', nonEmpty, '0')
    .addOption(
      command.createOption('--as <kind>', 'what the file is (default: told from it)').choices(['template', 'schema']),
    )
    .option('--overrides <json>', 'fields to fix, to any depth', objectOf)
    .option('--draft <draft>', 'of a JSON Schema: 4, 6, 7, 2019-09 or 2020-12 (default: by $schema)', nonEmpty)
    .option('--optional <share>', "how often a schema's optional property is there (default: 0.8)", shareOf)
    .option('--minimal', 'the least that a schema allows')
    .option('--json', 'print one JSON list, and not one record a line')
    .action(sample);
}
