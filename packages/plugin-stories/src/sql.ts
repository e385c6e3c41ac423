/** A user's text as a SQL value. */
export const literal = (text: string) => `'${text.replaceAll("'", "''").replaceAll('\0', "' || chr(0) || '")}'`;

/** A user's text as the name of a column or a table. */
export const identifier = (name: string) => `"${name.replaceAll('"', '""')}"`;

export const isAmong = (column: string, texts: readonly string[]) =>
  texts.length === 1 ? `${column} = ${literal(texts[0])}` : `${column} IN (${texts.map(literal).join(', ')})`;

export type Scalar = string | number | boolean | null;

/** Files differ in how they type a column, so text is compared as text and a number as a number. */
export function equalsAnySql(column: string, values: readonly Scalar[]): string {
  const tests = values.map((value) => {
    if (value === null) return `${column} IS NULL`;
    if (typeof value === 'number') return `TRY_CAST(${column} AS DOUBLE) = ${value}`;
    return `CAST(${column} AS VARCHAR) = ${literal(String(value))}`;
  });
  return tests.length === 1 ? tests[0] : `(${tests.join(' OR ')})`;
}

export function equalsAny(cell: unknown, values: readonly Scalar[]): boolean {
  if (cell === undefined || cell === null) return values.includes(null);
  const isScalar = typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'boolean';
  return isScalar && values.some((value) => value !== null && String(value) === String(cell));
}
