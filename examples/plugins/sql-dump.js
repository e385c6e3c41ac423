// A sink of your own: every table in one file of standard SQL, which appears only when it is complete.
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { definePlugin, EventloomError, field, Stage } from '@eventloom/core';

const name = 'sql-dump';

const SQL_TYPES = { integer: 'BIGINT', number: 'DOUBLE PRECISION', boolean: 'BOOLEAN', timestamp: 'TIMESTAMP' };

const identifier = (text) => `"${text.replaceAll('"', '""')}"`;

function literal(value) {
  if (value == null) return 'NULL';
  if (value instanceof Date) return literal(value.toISOString());
  if (typeof value === 'object') return literal(JSON.stringify(value));
  return `'${String(value).replaceAll("'", "''")}'`;
}

function createTable({ name: table, columns }) {
  const definitions = columns.map((column) => `${identifier(column.name)} ${SQL_TYPES[column.type] ?? 'TEXT'}`);
  return `CREATE TABLE ${identifier(table)} (${definitions.join(', ')});\n`;
}

function insert({ name: table, columns }, rows) {
  const names = new Set(columns.map((column) => column.name));
  const tuples = rows.map((row) => {
    const stray = Object.keys(row).find((column) => !names.has(column));
    if (stray === undefined) return `(${columns.map((column) => literal(row[column.name])).join(', ')})`;
    throw new EventloomError('SQL_COLUMN_UNDECLARED', `${table} has no column ${stray}, so its values would be lost.`, {
      remedy: 'Declare it in the scenario.',
    });
  });
  return `INSERT INTO ${identifier(table)} VALUES\n${tuples.join(',\n')};\n`;
}

export default function sqlDump() {
  return definePlugin({
    name,
    apiVersion: 1,
    // `operational` says that the key never changes the rows.
    keys: { sqlDump: field.operational(field.optional(field.text())) },
    apply({ hooks, scenario, tables }) {
      const path = scenario.sqlDump;
      if (!path) return;
      const unfinished = `${path}.partial`;
      let file;

      // This runs on the thread that made the rows, and only its text comes to the main thread.
      hooks.encode.tap({ name, stage: Stage.Observe }, (chunk) => {
        chunk.encoded[name] = insert(tables.get(chunk.table), chunk.rows);
      });
      hooks.open.tapPromise(name, async () => {
        await mkdir(dirname(path), { recursive: true });
        file = await open(unfinished, 'w');
        await file.appendFile([...tables.values()].map(createTable).join(''));
      });
      hooks.write.tapPromise(name, (chunk) => file.appendFile(chunk.encoded[name]));
      hooks.close.tapPromise(name, async (output) => {
        await file.close();
        await rename(unfinished, path);
        output.files.push(path);
      });
      hooks.abort.tapPromise(name, async () => {
        await file?.close();
        await rm(unfinished, { force: true });
      });
    },
  });
}
