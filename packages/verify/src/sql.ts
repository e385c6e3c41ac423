/** Any text as a SQL value. */
export const literal = (text: string) => `'${text.replaceAll("'", "''").replaceAll('\0', "' || chr(0) || '")}'`;

/** Any text as the name of a column or a table. */
export const identifier = (name: string) => `"${name.replaceAll('"', '""')}"`;

/** Puts named queries before a query, which may have some of its own. */
export function withQueries(named: readonly (readonly [name: string, sql: string])[], query: string): string {
  if (named.length === 0) return query;
  const list = named.map(([name, sql]) => `${name} AS NOT MATERIALIZED (\n${sql}\n)`).join(',\n');
  return `WITH ${list}\n${query.startsWith('WITH') ? `SELECT * FROM (\n${query}\n)` : query}`;
}
