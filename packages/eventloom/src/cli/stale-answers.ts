import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import type { Result } from '@eventloom/core';
import { printWarning } from './terminal.js';

/** An answer key that outlives its dataset would grade against the wrong data. */
export function warnOfStaleAnswers({ files }: Result): void {
  const manifest = files.find((file) => file.endsWith('-MANIFEST.json'));
  const answers = manifest?.replace(/MANIFEST\.json$/, 'ANSWERS.json');
  if (!manifest || !answers || !existsSync(answers)) return;
  const compact = JSON.stringify(JSON.parse(readFileSync(manifest, 'utf8')));
  if (readFileSync(answers, 'utf8').includes(createHash('sha256').update(compact).digest('hex'))) return;
  printWarning(`${answers} is about an earlier dataset, as is any report beside it. Run eventloom verify again.`);
}
