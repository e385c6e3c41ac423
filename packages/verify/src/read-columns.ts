import type { Manifest } from '@eventloom/sink-files';
import { descriptionsOf } from './descriptions.js';
import { identifier } from './sql.js';

/** What any measurement of events may need, whatever its own SQL names. */
const EVENT_KEYS = ['event', 'time', 'insert_id', 'user_id', 'device_id'];

/** Whether `sql` can refer to a column of the events. It errs towards yes. */
export const mayRead = (sql: string, column: string) =>
  EVENT_KEYS.includes(column) ||
  /\bcolumns\s*\(/i.test(sql) ||
  sql.toLowerCase().includes(identifier(column).slice(1, -1).toLowerCase());

/** Tells the columns of the events that the answers and the checks read. The others are most of the cost of loading. */
export function answersRead(manifest: Manifest): (column: string) => boolean {
  const queries: string[] = [];
  for (const story of descriptionsOf(manifest).stories ?? []) {
    // A check is free to read whole rows.
    if ('check' in story) return () => true;
    queries.push(story.measurement.people, story.measurement.sql);
  }
  const keys = manifest.tables.map(({ details }) => details?.key);
  return (column) => keys.includes(column) || mayRead(queries.join('\n'), column);
}
