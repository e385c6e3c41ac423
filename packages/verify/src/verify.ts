import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { EventloomError } from '@eventloom/core';
import { answerStories, type AnswerOptions } from './answers/answers.js';
import { unanswered } from './answers/unanswered.js';
import { checkDeclared } from './checks/declared.js';
import { checkFiles } from './checks/files.js';
import { checkKeys } from './checks/keys.js';
import { firstLine, withDataset, type Dataset } from './dataset.js';
import { descriptionsOf } from './descriptions.js';
import { readCheckedManifest } from './manifest.js';
import type { Answers } from './types.js';

export type VerifyOptions = AnswerOptions;

/** The path of a file that belongs with the dataset, such as `ANSWERS.json`. Its name is spelt as the tables' are. */
export function companionPath({ folder, manifest }: Pick<Dataset, 'folder' | 'manifest'>, ending: string): string {
  const first = manifest.tables.find(({ name }) => name === 'USERS')?.files[0]?.path;
  return join(folder, `${first?.slice(0, first.lastIndexOf('-USERS')) ?? encodeURIComponent(manifest.name)}-${ending}`);
}

type Measures = Pick<Answers, 'stories' | 'checks'>;

async function measure(dataset: Dataset, options: VerifyOptions): Promise<Measures> {
  const checks = [...(await checkKeys(dataset)), ...(await checkDeclared(dataset))];
  return { checks, stories: (await answerStories(dataset, options)).map(({ answer }) => answer) };
}

/**
 * Measures each story of the dataset in `folder` from its files, checks the dataset as a whole, and writes
 * `NAME-ANSWERS.json` there. It returns what it wrote, and the file's `path`.
 */
export async function verify(folder: string, options: VerifyOptions = {}): Promise<Answers & { path: string }> {
  const manifest = await readCheckedManifest(resolve(folder), options.name);
  const hashes = await checkFiles(folder, manifest);
  const measures = await withDataset(folder, { ...options, isForAnswers: true }, (dataset) =>
    measure(dataset, options),
  ).catch((error: unknown): Measures => {
    // Damaged files are a finding, and must replace any earlier answers that said all was well.
    const isDamage = hashes.status === 'failed' && error instanceof EventloomError;
    if (!isDamage || error.code !== 'DATASET_UNREADABLE') throw error;
    return {
      stories: (descriptionsOf(manifest).stories ?? []).map((story) => unanswered(story, 'The files are damaged.')),
      checks: [{ name: 'tables', status: 'failed', detail: firstLine(error) }],
    };
  });
  const [stories, checks] = [measures.stories, [hashes, ...measures.checks]];
  const isVerified =
    stories.every(({ verdict }) => verdict === 'confirmed') && checks.every(({ status }) => status !== 'failed');
  const path = companionPath({ folder: resolve(folder), manifest }, 'ANSWERS.json');
  const manifestDigest = createHash('sha256').update(JSON.stringify(manifest)).digest('hex');
  const answers: Answers = { formatVersion: 1, name: manifest.name, manifestDigest, isVerified, stories, checks };
  await writeFile(path, `${JSON.stringify(answers, null, 2)}\n`).catch((cause: unknown) => {
    throw new EventloomError('ANSWERS_UNWRITABLE', `The answers cannot be written: ${firstLine(cause)}`, {
      remedy: "Make the dataset's folder writable, or verify a copy.",
      cause,
    });
  });
  return { ...answers, path };
}
