/** The characters that a part of a regular expression is drawn from. */
export interface Alphabet {
  readonly usual: readonly string[];
  /** With the signs that `usual` leaves out. */
  readonly full: readonly string[];
}

// Printable ASCII first. A later block is searched only if the earlier ones hold no match.
const BLOCKS = [
  [0x20, 0x7e],
  [0xa1, 0x52f],
  [0, 0xd7ff],
  [0xe000, 0x1ffff],
  [0xd800, 0xdfff],
  [0x20000, 0x10ffff],
];

const known = new Map<string, Alphabet>();

function search(matcher: RegExp): string[] {
  const found: string[] = [];
  for (const [from, to] of BLOCKS) {
    for (let code = from; code <= to; code++) {
      const character = String.fromCodePoint(code);
      if (matcher.test(character)) found.push(character);
    }
    if (found.length > 0) break;
  }
  return found;
}

/** Asks the engine itself what a class such as `[^a-z]` or `\p{Script=Greek}` matches. */
export function alphabetOf(source: string, flags: string): Alphabet {
  const key = `${flags}/${source}`;
  let alphabet = known.get(key);
  if (!alphabet) {
    const full = search(new RegExp(`^${source}$`, flags));
    const plain = full.filter((character) => /[a-z\d]/i.test(character));
    // Nobody writes hexadecimal digits in both cases at once.
    const usual = plain.join('') === '0123456789ABCDEFabcdef' ? [...'0123456789abcdef'] : plain;
    known.set(key, (alphabet = { full, usual: usual.length >= 10 ? usual : full }));
  }
  return alphabet;
}
