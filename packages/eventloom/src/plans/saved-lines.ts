import { isUtf8 } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { EventloomError } from '@eventloom/core';

type Bytes = AsyncIterable<Buffer>;

/** Far above any event. It keeps a file that has no line ends from taking the machine's memory. */
const LONGEST_LINE = 32 * 2 ** 20;
const LINE_END = /\r*\n|\r/;

/** The first `count` bytes of a stream, and the stream with them still in it. */
async function peek(bytes: Bytes, count: number): Promise<[head: Buffer, whole: Bytes]> {
  const iterator = bytes[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < count) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole() {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, whole()];
}

async function* decoded(bytes: Bytes, encoding: string | undefined): AsyncGenerator<string> {
  const decoder = encoding === undefined ? undefined : new TextDecoder(encoding, { fatal: true });
  for await (const chunk of bytes) yield decoder ? decoder.decode(chunk, { stream: true }) : chunk.toString('latin1');
  yield decoder?.decode() ?? '';
}

async function* split(texts: AsyncIterable<string>): AsyncGenerator<string[]> {
  let [unfinished, returns] = ['', ''];
  for await (const piece of texts) {
    // A carriage return at the end of a piece may be the first half of a line end.
    const text = returns + piece;
    let end = text.length;
    while (text[end - 1] === '\r' && text.length - end < 2) end--;
    returns = text.slice(end);
    const lines = text.slice(0, end).split(LINE_END);
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    if (unfinished.length > LONGEST_LINE) throw new RangeError(`a line is longer than ${LONGEST_LINE / 2 ** 20} MB`);
    yield lines;
  }
  yield [unfinished];
}

/**
 * The lines of a text, a list at a time, however it was saved: gzipped or not, in UTF-8, UTF-16 or Windows-1252, and
 * with any line ends. `name` is for messages.
 */
export async function* savedLines(
  source: Bytes,
  name: string,
  warn: (message: string) => void,
): AsyncGenerator<string[]> {
  let hasWarned = false;
  /** A line of an 8-bit file comes with one character for each byte. */
  function fromBytes(line: string): string {
    if (!/[\x80-\xff]/.test(line)) return line;
    const bytes = Buffer.from(line, 'latin1');
    if (isUtf8(bytes)) return bytes.toString();
    if (!hasWarned) warn(`${name} has lines that are not UTF-8. They were read as Windows-1252.`);
    hasWarned = true;
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }

  try {
    const [magic, raw] = await peek(source, 2);
    // An error in either stream ends the loop that reads the second.
    const plain =
      magic[0] === 0x1f && magic[1] === 0x8b ? pipeline(Readable.from(raw), createGunzip(), () => undefined) : raw;
    const [head, bytes] = await peek(plain, 2);
    // JSON starts with an ASCII character, so the place of a zero byte shows UTF-16 that has no mark.
    const mark = head.toString('hex', 0, 2);
    const encoding = /^(?:fffe|(?!00)..00)$/.test(mark)
      ? 'utf-16le'
      : /^(?:feff|00(?!00)..)$/.test(mark)
        ? 'utf-16be'
        : undefined;
    for await (const lines of split(decoded(bytes, encoding))) yield encoding ? lines : lines.map(fromBytes);
  } catch (cause) {
    const code = cause instanceof Error && 'code' in cause ? String(cause.code) : '';
    const [problem, remedy] = failureOf(code, cause instanceof Error ? cause.message : String(cause));
    throw new EventloomError('ROWS_UNREADABLE', `${name}: ${problem}`, { cause, remedy });
  }
}

function failureOf(code: string, message: string): [problem: string, remedy: string] {
  if (code === 'ENOENT' || code === 'ENOTDIR') return ['There is no such file.', 'Check the path.'];
  if (code === 'EISDIR') return ['It is a folder.', 'Name the files in it, such as data/*-EVENTS*.json.'];
  if (code.startsWith('Z_')) return [`Its gzip data is damaged or cut short (${message}).`, 'Get the file again.'];
  if (code.startsWith('ERR_ENCODING')) return ['It is not valid UTF-16.', 'Save it as UTF-8.'];
  return [`It cannot be read: ${message}.`, 'Give a readable file with one JSON object on each line.'];
}
