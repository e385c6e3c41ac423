import { createReadStream } from 'node:fs';

const [QUOTE, COMMA, NEWLINE] = Buffer.from('",\n');

/**
 * Reads the CSV that the files sink spools, without its header, some rows at a time. An empty cell is `null` and `""`
 * is the empty text, which general parsers tell apart only through a slow call for every cell.
 */
export async function* spooledRows(path: string): AsyncGenerator<(string | null)[][]> {
  let row: (string | null)[] = [];
  /** The start of a cell that the last read cut off. It has been scanned. */
  let rest = '';
  let [isHeader, isQuoted] = [true, false];
  // A stream with an encoding yields text.
  for await (const more of createReadStream(path, { encoding: 'utf8' }) as AsyncIterable<string>) {
    const text = rest + more;
    const rows: (string | null)[][] = [];
    let start = 0;
    for (let at = rest.length; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) isQuoted = !isQuoted;
      if (isQuoted || (code !== COMMA && code !== NEWLINE)) continue;
      if (text.charCodeAt(start) === QUOTE) row.push(text.slice(start + 1, at - 1).replaceAll('""', '"'));
      else row.push(start === at ? null : text.slice(start, at));
      start = at + 1;
      if (code === COMMA) continue;
      if (!isHeader) rows.push(row);
      row = [];
      isHeader = false;
    }
    rest = text.slice(start);
    yield rows;
  }
}
