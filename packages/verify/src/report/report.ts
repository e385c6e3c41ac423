import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { EventloomError } from '@eventloom/core';
import { firstLine, withDataset, type DatasetOptions } from '../dataset.js';
import { companionPath } from '../verify.js';
import { measureContents } from './contents.js';

export interface ReportOptions extends DatasetOptions {
  /** Leaves out the stories and all else that was planted or declared, for someone who should find them. */
  readonly blind?: boolean | undefined;
  /** The file to write, ending in `.html`. By default it is `NAME-REPORT.html` in the dataset's folder. */
  readonly out?: string | undefined;
}

/** An earlier report stays whole until the new one is. */
async function save(path: string, page: string): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, page);
    await rename(draft, path);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new EventloomError('REPORT_UNWRITABLE', `${path} cannot be written: ${firstLine(cause)}`, {
      remedy: 'Make its folder writable, or name another file with `--out`.',
      cause,
    });
  }
}

/**
 * Writes an HTML report of the dataset in `folder`: one file, with no script, that needs no network. Every figure is
 * measured from the dataset's files, and the same dataset gives the same bytes. It returns the file's path and size.
 */
export async function report(folder: string, options: ReportOptions = {}): Promise<{ path: string; bytes: number }> {
  const { out, blind = false } = options;
  // This also keeps a slip of the hand from replacing a table or the manifest.
  if (out !== undefined && !/\.html?$/i.test(out)) {
    throw new EventloomError('USAGE', `The report cannot be called ${JSON.stringify(out)}.`, {
      remedy: 'Give the path of a file that ends in .html.',
    });
  }
  const { path, contents } = await withDataset(folder, options, async (dataset) => ({
    path: out === undefined ? companionPath(dataset, 'REPORT.html') : resolve(out),
    contents: await measureContents(dataset, blind),
  }));
  // The chart library is slow to load, and `verify` has no use for it.
  const { renderPage } = await import('./page.js');
  const page = renderPage(contents);
  await save(path, page);
  return { path, bytes: Buffer.byteLength(page) };
}
