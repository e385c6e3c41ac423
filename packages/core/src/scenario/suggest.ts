/** Edits from one text to another, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      const replace = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, replace, swap);
    }
  }
  return rows[a.length][b.length];
}

const bare = (name: string) => name.toLowerCase().replace(/[\s_-]/g, '');

/** The known name that `name` is probably a slip for. */
export function nearMiss(name: string, known: Iterable<string>): string | undefined {
  const given = bare(name);
  let best: string | undefined;
  let fewest = given.length < 3 ? 1 : given.length < 9 ? 2 : 3;
  for (const candidate of known) {
    const other = bare(candidate);
    const edits = Math.abs(other.length - given.length) < fewest ? distance(given, other) : Infinity;
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

const LISTED = 40;

/** The remedy for an unknown name: the near miss if there is one, and else the valid names. */
export function suggest(name: string, known: Iterable<string>): string {
  const names = [...known];
  const miss = nearMiss(name, names);
  if (miss !== undefined) return `Did you mean ${JSON.stringify(miss)}?`;
  if (names.length === 0) return 'The scenario declares none.';
  const listed = names.slice(0, LISTED).map((valid) => JSON.stringify(valid));
  return `Use one of ${listed.join(', ')}${names.length > LISTED ? ', …' : '.'}`;
}
