import type { Dataset } from './dataset.js';
import { literal } from './sql.js';

/** Those that make rows from their arguments alone. Others read files, or change DuckDB's settings. */
const TABLE_FUNCTIONS = ['range', 'generate_series', 'unnest', 'json_each', 'json_tree'];

interface Node {
  readonly type?: unknown;
  readonly function?: { readonly function_name?: string };
}

interface Parse {
  readonly error_message?: string;
  readonly statements?: readonly unknown[];
}

/**
 * Throws unless SQL from a manifest is one query of the dataset's tables. The connection is locked as well; this also
 * keeps such SQL from breaking out of the query that it is put into, which people copy from the answers and run.
 */
export async function requirePlainQuery(dataset: Dataset, sql: string): Promise<void> {
  const [{ tree }] = await dataset.query<{ tree: string }>(
    `SELECT json_serialize_sql(${literal(sql)}::VARCHAR)::VARCHAR AS tree`,
  );
  const called: string[] = [];
  const parse = JSON.parse(tree, (_, node: Node | null) => {
    if (node?.type === 'TABLE_FUNCTION') called.push(node.function?.function_name?.toLowerCase() ?? '');
    return node;
  }) as Parse; // DuckDB's own format.
  if (parse.statements?.length !== 1) {
    const isOtherKind = parse.error_message?.startsWith('Only SELECT') ?? true;
    throw new Error(isOtherKind ? 'It must be one SELECT statement.' : parse.error_message);
  }
  const refused = called.find((name) => !TABLE_FUNCTIONS.includes(name));
  if (refused !== undefined) throw new Error(`It may read only the dataset's tables, and calls ${refused}().`);
}
