import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { EventloomError } from '@eventloom/core';
import { answerStories, type AnswerOptions } from './answers/answers.js';
import { checkDeclared } from './checks/declared.js';
import { checkFiles } from './checks/files.js';
import { checkKeys } from './checks/keys.js';
import { firstLine, withDataset, type Dataset } from './dataset.js';
import type { Answers } from './types.js';

export type VerifyOptions = AnswerOptions;

/** The path of a file that belongs with the dataset, such as `ANSWERS.json`. Its name is spelt as the tables' are. */
export function companionPath({ folder, manifest }: Dataset, ending: string): string {
  const first = manifest.tables.find(({ name }) => name === 'USERS')?.files[0]?.path;
  return join(folder, `${first?.slice(0, first.lastIndexOf('-USERS')) ?? encodeURIComponent(manifest.name)}-${ending}`);
}

/**
 * Measures each story of the dataset in `folder` from its files, checks the dataset as a whole, and writes
 * `NAME-ANSWERS.json` there. It returns what it wrote, and the file's `path`.
 */
export async function verify(folder: string, options: VerifyOptions = {}): Promise<Answers & { path: string }> {
  return withDataset(folder, options, async (dataset) => {
    const checks = [
      await checkFiles(dataset.folder, dataset.manifest),
      ...(await checkKeys(dataset)),
      ...(await checkDeclared(dataset)),
    ];
    const stories = (await answerStories(dataset, options)).map(({ answer }) => answer);
    const isVerified =
      stories.every(({ verdict }) => verdict === 'confirmed') && checks.every(({ status }) => status !== 'failed');
    const answers: Answers = { formatVersion: 1, name: dataset.manifest.name, isVerified, stories, checks };
    const path = companionPath(dataset, 'ANSWERS.json');
    await writeFile(path, `${JSON.stringify(answers, null, 2)}\n`).catch((cause: unknown) => {
      throw new EventloomError('ANSWERS_UNWRITABLE', `The answers cannot be written: ${firstLine(cause)}`, {
        remedy: "Make the dataset's folder writable, or verify a copy.",
        cause,
      });
    });
    return { ...answers, path };
  });
}
