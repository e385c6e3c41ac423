import { pathTo, suggest, type Row, type Run, type Table, type User } from '@eventloom/core';
import { readScalars } from './keys.js';
import { columnSql, equalsAny, equalsAnySql, identifier } from './sql.js';

/** A test of a user, twice: for the run, and in SQL on a row of `users` for the answer key. */
export interface Condition {
  readonly holds: (user: User) => boolean;
  readonly sql: string;
}

interface CellTest {
  readonly holds: (row: Readonly<Row> | undefined) => boolean;
  readonly sql: string;
}

const isRecord = (value: unknown): value is Row => typeof value === 'object' && value !== null && !Array.isArray(value);
const hasColumn = (table: Table, name: string) => table.columns.some((column) => column.name === name);

function cellTest(name: string, wanted: unknown, tables: readonly Table[], path: string, run: Run): CellTest[] {
  const column = columnSql(
    tables.find((table) => hasColumn(table, name)),
    name,
  );
  const values = readScalars(wanted);
  const { min = -Infinity, max = Infinity, ...others } = isRecord(wanted) ? wanted : {};
  const isRange = typeof min === 'number' && typeof max === 'number' && Object.keys(others).length === 0;
  if (!tables.some((table) => hasColumn(table, name))) {
    const known = tables.flatMap((table) => table.columns.map((other) => other.name));
    run.refuse(path, `There is no property named ${JSON.stringify(name)}.`, suggest(name, known));
  } else if (values) {
    return [{ holds: (row) => equalsAny(row?.[name], values), sql: equalsAnySql(column, values) }];
  } else if (isRange && min <= max && (Number.isFinite(min) || Number.isFinite(max))) {
    const bounds = [Number.isFinite(min) && `>= ${min}`, Number.isFinite(max) && `<= ${max}`].filter(Boolean);
    const isInside = (cell: unknown) => cell !== null && cell !== '' && Number(cell) >= min && Number(cell) <= max;
    const sql = bounds.map((bound) => `TRY_CAST(${column} AS DOUBLE) ${bound}`).join(' AND ');
    return [{ holds: (row) => isInside(row?.[name]), sql }];
  } else {
    run.refuse(path, 'It is no condition.', 'Give a value, a list of values, or numbers as { min, max }, lower first.');
  }
  return [];
}

const tablesOf = (run: Run, kind: string) => [...run.tables.values()].filter((table) => table.kind === kind);

/** `who: { plan: 'pro' }` would read as an unknown key beside no condition, and so as everyone. */
export function refuseBareConditions(who: unknown, path: string, run: Run): void {
  const names = Object.keys(isRecord(who) ? who : {}).filter(
    (key) => !['profile', 'group', 'did', 'share'].includes(key),
  );
  for (const name of names) {
    const isIn = (kind: string) => tablesOf(run, kind).some((table) => hasColumn(table, name));
    const key = isIn('users') ? 'profile' : isIn('groups') && 'group';
    if (key) run.refuse(pathTo(path, name), 'A property cannot stand here.', `Put it under \`${key}\`.`);
  }
}

export function profileConditions(wanted: Readonly<Row>, path: string, run: Run): Condition[] {
  return Object.entries(wanted)
    .flatMap(([name, value]) => cellTest(name, value, tablesOf(run, 'users'), pathTo(path, name), run))
    .map(({ holds, sql }) => ({ holds: (user) => holds(user.profile), sql }));
}

/** A property stands alone if one kind of group has it, and under its group key otherwise. */
export function groupConditions(wanted: Readonly<Row>, path: string, run: Run): Condition[] {
  const tables = tablesOf(run, 'groups');
  const keyOf = (table: Table) => String(table.details?.key);
  const conditions = (name: string, value: unknown, among: readonly Table[], at: string): Condition[] => {
    const owners = among.filter((table) => hasColumn(table, name));
    if (owners.length > 1) {
      const remedy = `Put it under its group key, as in { "${keyOf(owners[0])}": { "${name}": … } }.`;
      run.refuse(at, 'Several kinds of group have this property.', remedy);
    }
    return cellTest(name, value, among, at, run).map(({ holds, sql }) => {
      const key = keyOf(owners[0]);
      const id = `CAST(${identifier(key)} AS VARCHAR)`;
      return {
        holds: (user) => holds(user.groups[key]),
        sql: `${id} IN (SELECT ${id} FROM ${identifier(owners[0].name)} WHERE ${sql})`,
      };
    });
  };
  return Object.entries(wanted).flatMap(([name, value]) => {
    const at = pathTo(path, name);
    const table = tables.find((candidate) => keyOf(candidate) === name);
    const isNested = table && isRecord(value) && !('min' in value || 'max' in value);
    if (!isNested) return conditions(name, value, tables, at);
    return Object.entries(value).flatMap(([inner, given]) => conditions(inner, given, [table], pathTo(at, inner)));
  });
}

const PRIME = 2 ** 31 - 1;

/**
 * A hidden share is a keyed hash of the user's id. No column shows it, and whoever holds the key, which is in the
 * manifest, can list the members in SQL. The product stays under 2^53, so both languages get it exactly.
 */
export function shareCondition(share: number, storyId: string, run: Run): Condition {
  const random = run.random.fork('stories').fork(storyId).fork('share');
  const [factor, offset] = [random.integer(2 ** 19, 2 ** 20), random.integer(0, PRIME - 1)];
  const limit = Math.round(share * PRIME);
  return {
    holds: ({ id }) => (parseInt(id.slice(0, 8), 16) * factor + offset) % PRIME < limit,
    sql: `(TRY_CAST('0x' || left(distinct_id, 8) AS BIGINT) * ${factor} + ${offset}) % ${PRIME} < ${limit}`,
  };
}
