import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { EventloomError } from '@eventloom/core';

export type Language = 'json' | 'yaml' | 'js';

export interface TargetFlags {
  readonly to?: Language | undefined;
  readonly force?: boolean | undefined;
}

const ENDINGS: Readonly<Record<string, Language>> = {
  '.json': 'json',
  '.jsonc': 'json',
  '.yaml': 'yaml',
  '.yml': 'yaml',
  '.js': 'js',
  '.mjs': 'js',
  '.ts': 'js',
};

/** The language of a scenario file that is about to be written. A file that exists needs `force`. */
export function languageOfTarget(target: string, { to, force }: TargetFlags): Language {
  const named: Language | undefined = ENDINGS[extname(target).toLowerCase()];
  if (named === undefined || named !== (to ?? named)) {
    throw new EventloomError('USAGE', `The name ${target} does not fit ${to ?? 'a scenario'}.`, {
      remedy: 'End it with .json, .yaml, .js, .mjs or .ts.',
    });
  }
  if (existsSync(target) && !force) {
    throw new EventloomError('USAGE', `${target} exists already.`, { remedy: 'Add --force to replace it.' });
  }
  return named;
}

export function writeTarget(target: string, text: string): void {
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, text);
}
