import { firstLine, type Dataset } from '../dataset.js';
import type { CheckedStory } from '../descriptions.js';
import type { Answer } from '../types.js';

/** Runs the SQL that a story brings. Its number is the column `observed`, or else the first. */
export async function answerOwnCheck(dataset: Dataset, { id, says, check }: CheckedStory): Promise<Answer> {
  const [low, high] = check.between;
  const given = `(\n${check.sql.replace(/[\s;]+$/, '')}\n)`;
  let sql = `SELECT observed::DOUBLE AS observed FROM ${given} AS result(observed)`;
  let observed: number | null = null;
  let note: string | undefined;
  try {
    const columns = await dataset.query<{ column_name: string }>(`DESCRIBE SELECT * FROM ${given}`);
    if (columns.some((column) => column.column_name === 'observed'))
      sql = `SELECT observed::DOUBLE AS observed FROM ${given}`;
    const rows = await dataset.query<{ observed: number | null }>(`${sql} LIMIT 2`);
    if (rows.length === 1 && Number.isFinite(rows[0].observed)) observed = rows[0].observed;
    else note = `Its SQL must give one number, and gave ${rows.length > 1 ? 'several rows' : 'none'}.`;
  } catch (error) {
    note = `Its SQL failed: ${firstLine(error)}`;
  }
  if (observed !== null && (observed < low || observed > high)) note = `It is not between ${low} and ${high}.`;
  return {
    id,
    says,
    declared: check.between,
    observed,
    interval: null,
    cohortSize: null,
    verdict: note ? 'absent' : 'confirmed',
    note,
    kind: 'check',
    method: "The story's own SQL.",
    sql: dataset.standalone(sql),
  };
}
