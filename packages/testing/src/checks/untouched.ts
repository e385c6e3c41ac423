import { isDeepStrictEqual } from 'node:util';
import { prepare, ScenarioError, suggest, type Row } from '@eventloom/core';
import { differenceInRows, rowName, show } from '../difference.js';
import type { Finding } from '../failure.js';
import { refuse, type CheckOptions } from '../options.js';
import type { Subject } from '../subject.js';
import { dryTrial, toRow, type Trial } from '../trial.js';

type Allowances = Pick<CheckOptions, 'mayChange' | 'mayAddRows' | 'mayRemoveRows'>;

/** The column that tells which row is which, by the kind of table. */
const ID_COLUMNS = new Map([
  ['events', 'insert_id'],
  ['mirror', 'insert_id'],
  ['users', 'distinct_id'],
]);

/** A misspelt allowance would allow nothing, and leave the author looking for the fault in the plugin. */
export function checkAllowances(options: Allowances, { tables }: Trial): void {
  const names = [...tables.keys()];
  for (const option of ['mayChange', 'mayAddRows', 'mayRemoveRows'] as const) {
    const isCells = option === 'mayChange';
    options[option]?.forEach((entry, index) => {
      if (names.some((name) => (isCells ? entry.startsWith(`${name}.`) : entry === name))) return;
      const problem = `${show(entry)} names no ${isCells ? 'column of a ' : ''}table that exists without the plugin.`;
      const remedy = isCells ? `Give TABLE.column or TABLE.*, for ${names.join(', ')}.` : suggest(entry, names);
      refuse(`${option}[${index}]`, problem, remedy);
    });
  }
}

/** Each row of `before` with what became of it, and the rows that are new. */
function pairUp(before: readonly Row[], after: readonly Row[], idOf: (row: Row) => unknown) {
  const waiting = new Map<unknown, Row[]>();
  for (const row of after) {
    const same = waiting.get(idOf(row));
    if (same) same.push(row);
    else waiting.set(idOf(row), [row]);
  }
  const pairs = before.map((row) => [row, waiting.get(idOf(row))?.shift()] as const);
  return { pairs, added: [...waiting.values()].flat() };
}

function compareTable(table: string, baseline: Trial, trial: Trial, allowed: Allowances): Finding[] {
  const [before, after] = [baseline, trial].map(({ rows }) => (rows.get(table) ?? []).map(toRow));
  const isGuarded = (column: string) => ![column, '*'].some((name) => allowed.mayChange?.includes(`${table}.${name}`));
  const guarded = [...new Set(before.flatMap(Object.keys))].filter(isGuarded);
  const idColumn = ID_COLUMNS.get(baseline.tables.get(table)?.kind ?? '');
  const [mayAdd, mayRemove] = [allowed.mayAddRows, allowed.mayRemoveRows].map((names) => names?.includes(table));
  // Without an id, a row is known by its place if none comes or goes, and else by its cells.
  const byPlace = before.length === after.length && !mayAdd && !mayRemove;
  const idOf = (row: Row) => {
    if (idColumn && isGuarded(idColumn)) return row[idColumn];
    return byPlace ? 0 : JSON.stringify(guarded.map((column) => row[column]));
  };
  const { pairs, added } = pairUp(before, after, idOf);

  const findings: Finding[] = [];
  const report = (problem: string, option: string, entry: string) =>
    findings.push({ problem, remedy: `If it is meant to, add '${entry}' to \`${option}\`.` });
  const lost = pairs.filter(([, is]) => !is).map(([was]) => was);
  const first = (rows: Row[], among: Row[]) => rowName(table, among.indexOf(rows[0]), rows[0]);
  if (lost.length > 0 && !mayRemove) {
    report(`It removes ${lost.length} of ${before.length} rows, first ${first(lost, before)}.`, 'mayRemoveRows', table);
  }
  if (added.length > 0 && !mayAdd) {
    report(`It adds ${added.length} to ${before.length} rows, such as ${first(added, after)}.`, 'mayAddRows', table);
  }
  for (const column of guarded) {
    const changed = pairs.filter(([was, is]) => is && column in was && !isDeepStrictEqual(was[column], is[column]));
    if (changed.length === 0) continue;
    const [was, is] = changed[0];
    const example = `in ${first([was], before)}, ${show(was[column])} became ${show(is?.[column])}`;
    const problem = `It changes ${table}.${column} in ${changed.length} of ${before.length} rows: ${example}.`;
    report(problem, 'mayChange', `${table}.${column}`);
  }
  return findings;
}

const compare = (baseline: Trial, trial: Trial, allowed: Allowances) =>
  [...baseline.tables.keys()].flatMap((table) => compareTable(table, baseline, trial, allowed));

/** A plugin with keys leaves everything alone while they are unset, unless it refuses to run without them. */
async function checkIdle(subject: Subject, baseline: Trial): Promise<Finding[]> {
  const plugin = subject.create();
  if (Object.keys(plugin.keys ?? {}).length === 0 || Object.keys(subject.options.settings ?? {}).length === 0)
    return [];
  const prepared = await prepare(subject.world(plugin)).catch((error: unknown) => {
    if (error instanceof ScenarioError) return undefined;
    throw error;
  });
  return (prepared ? compare(baseline, dryTrial(prepared), {}) : []).slice(0, 1).map(({ problem }) => ({
    problem: problem.replace(/^It/, 'With none of its keys set, it'),
    remedy: 'Do nothing until a key asks for it.',
  }));
}

/**
 * Every cell of the world without the plugin is still there with it. New tables and new cells are the plugin's own.
 * `afterSinks` holds the rows of `reference` as its sinks left them.
 */
export async function checkUntouched(
  subject: Subject,
  baseline: Trial,
  reference: Trial,
  afterSinks: Trial,
): Promise<Finding[]> {
  const findings = compare(baseline, reference, subject.options);
  const spoiled = differenceInRows(reference, afterSinks);
  if (spoiled) {
    const remedy = 'Other sinks and the result share those rows: change copies.';
    findings.push({ problem: `It changes rows while it writes them: ${spoiled}.`, remedy });
  }
  return findings.length > 0 ? findings : checkIdle(subject, baseline);
}
