import { firstLine, type Dataset } from '../dataset.js';
import type { CheckedStory } from '../descriptions.js';
import { requirePlainQuery } from '../foreign-sql.js';
import type { Answer } from '../types.js';
import { unanswered } from './unanswered.js';

/** With the comments after it. Those hold no quote, so it cannot lie inside a text. */
const CLOSING_SEMICOLON = /;[\s;]*(?:--[^\n'"]*(?:\n\s*|$))*$/;

/** The query that gives the check's number: its column `observed`, or else its first. */
async function numberSql(dataset: Dataset, written: string): Promise<string> {
  const sql = written.replace(CLOSING_SEMICOLON, '');
  await requirePlainQuery(dataset, sql);
  const given = `(\n${sql}\n)`;
  const columns = await dataset.query<{ column_name: string }>(`DESCRIBE SELECT * FROM ${given}`);
  const isNamed = columns.some((column) => column.column_name.toLowerCase() === 'observed');
  return `SELECT observed::DOUBLE AS observed FROM ${given}${isNamed ? '' : ' AS result(observed)'}`;
}

/** Runs the SQL that a story brings. */
export async function answerOwnCheck(dataset: Dataset, story: CheckedStory): Promise<Answer> {
  const [low, high] = story.check.between;
  let sql: string;
  let rows: { observed: number | null }[];
  try {
    sql = await numberSql(dataset, story.check.sql);
    rows = await dataset.query(`${sql} LIMIT 2`);
  } catch (error) {
    return unanswered(story, `Its SQL failed: ${firstLine(error)}`);
  }
  const observed = rows.length === 1 ? rows[0].observed : null;
  if (observed === null || !Number.isFinite(observed))
    return unanswered(story, `Its SQL must give one number, and gave ${rows.length > 1 ? 'several rows' : 'none'}.`);
  const isInside = observed >= low && observed <= high;
  return {
    ...unanswered(story, isInside ? undefined : `It is not between ${low} and ${high}.`),
    observed,
    verdict: isInside ? 'confirmed' : 'absent',
    sql: dataset.standalone(sql),
  };
}
