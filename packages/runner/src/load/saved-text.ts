import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { EventloomError } from '@eventloom/core';
import { LIMITS, pastLimit } from './limits.js';
import { nearFile } from './near-names.js';
import { codeOf, messageOf, shortPath, TEXT_NAME } from './place.js';
import type { Warn } from './types.js';

const READ_FAILURES: Readonly<Record<string, readonly [problem: string, remedy: string]>> = {
  ENOENT: ['There is no such file.', 'Check the path.'],
  ENOTDIR: ['There is no such file.', 'Check the path.'],
  EISDIR: ['It is a folder.', 'Give a scenario file.'],
  EACCES: ['It may not be read.', 'Check its permissions.'],
};

const unreadable = (path: string, problem: string, remedy: string, cause?: unknown) =>
  new EventloomError('SCENARIO_UNREADABLE', `${shortPath(path)}: ${problem}`, { remedy, cause });

/** A pipe has no size, so it is read up to the limit and no further. */
function readBytes(path: string): Buffer {
  const file = openSync(path, 'r');
  try {
    const stats = fstatSync(file);
    if (stats.size > LIMITS.fileBytes) throw pastLimit('fileBytes', shortPath(path));
    const bytes = Buffer.allocUnsafe((stats.isFile() ? stats.size : LIMITS.fileBytes) + 1);
    let length = 0;
    for (let count = -1; count !== 0; length += count)
      count = readSync(file, bytes, length, bytes.length - length, null);
    if (length > LIMITS.fileBytes) throw pastLimit('fileBytes', shortPath(path));
    return bytes.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

/** Every scenario starts with an ASCII character, so a zero byte beside it shows UTF-16 that has no mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

let windows: InstanceType<typeof TextDecoder> | undefined;
// Without `stream`, some releases of Node read it as Latin-1 and lose the euro sign and curly quotes.
const fromWindows = (bytes: Uint8Array) =>
  (windows ??= new TextDecoder('windows-1252')).decode(bytes, { stream: true });

/** A UTF-8 file into which a few Windows-1252 letters were pasted, or `undefined` if it is not mostly UTF-8. */
function decodeMixed(bytes: Uint8Array): string | undefined {
  const letters = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  let lead = 0;
  const text = Buffer.from(bytes)
    .toString('latin1')
    .replace(letters, (found) => {
      const letter = Buffer.from(found, 'latin1');
      lead += letter.length > 1 ? 1 : -1;
      return letter.length > 1 ? letter.toString() : fromWindows(letter);
    });
  return lead > 0 ? text : undefined;
}

function decode(bytes: Uint8Array, path: string, warn: Warn): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    const isMarked = encoding !== 'utf-8' || bytes[0] === 0xef;
    if (isMarked) throw unreadable(path, `It is not valid ${encoding.toUpperCase()}.`, 'Save it as UTF-8.', error);
    const mixed = decodeMixed(bytes);
    const problem = mixed ? 'has bytes that are not UTF-8, which were' : 'is not UTF-8, and was';
    warn(`${shortPath(path)} ${problem} read as Windows-1252. If letters look wrong, save it as UTF-8.`);
    return mixed ?? fromWindows(bytes);
  }
}

/** Without the code fence of a page or chat that it was copied from. Every line stays where it was. */
function unfenced(text: string): string {
  const opening = /^(\s*)```\w*(?=\n)/.exec(text);
  const body = text.trimEnd();
  return opening && body.endsWith('\n```') ? opening[1] + body.slice(opening[0].length, -3) : text;
}

/** Without a byte-order mark, DOS's end-of-file mark or a code fence, and with one kind of line end. */
export function cleanText(text: string): string {
  const body = (text.endsWith('\u001a') ? text.slice(0, -1) : text).replace(/^\ufeff+/, '');
  return unfenced(body.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length))));
}

function textOf(bytes: Uint8Array, path: string, warn: Warn): string {
  const text = cleanText(decode(bytes, path, warn));
  if (text.includes('\0'))
    throw unreadable(path, 'It is not text in UTF-8, UTF-16 or Windows-1252.', 'Save it as UTF-8.');
  return text;
}

/** Reads a file in whichever common encoding it was saved. */
export function readSavedText(path: string, warn: Warn = () => undefined): string {
  let bytes: Buffer;
  try {
    bytes = readBytes(path);
  } catch (error) {
    if (error instanceof EventloomError) throw error;
    const [problem, remedy] = READ_FAILURES[codeOf(error)] ?? [messageOf(error), 'Check the path.'];
    throw unreadable(path, problem, (codeOf(error) === 'ENOENT' && nearFile(path)) || remedy, error);
  }
  return textOf(bytes, path, warn);
}

/** Reads a scenario's text from a stream, such as standard input, in whichever common encoding it comes. */
export async function readText(stream: AsyncIterable<Uint8Array>, warn: Warn = () => undefined): Promise<string> {
  const chunks = [];
  let length = 0;
  for await (const chunk of stream) {
    if ((length += chunk.length) > LIMITS.fileBytes) throw pastLimit('fileBytes', TEXT_NAME);
    chunks.push(chunk);
  }
  return textOf(Buffer.concat(chunks), TEXT_NAME, warn);
}
