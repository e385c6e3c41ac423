// The examples for plugin authors.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { generate } from '@eventloom/core';
import { scd } from '@eventloom/plugin-scd';
import { checkPlugin } from '@eventloom/testing';
import eventloom from 'eventloom';
import { describe, expect, onTestFinished, test } from 'vitest';
import invoices from '../examples/plugins/invoices.js';
import sqlDump from '../examples/plugins/sql-dump.js';
import { scratchFolder } from './command.js';
import { expectShare, failureOf, named, settled } from './measure.js';

const SMALL = { numUsers: 30, numEvents: 300 };
const PLANS = ['free', 'pro', 'team'];
const prices = { pro: 9, team: 24.5 };

/** Loads a dump into DuckDB, and gives a function that queries it. */
async function load(path) {
  const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
  const connection = await instance.connect();
  onTestFinished(() => (connection.closeSync(), instance.closeSync()));
  await connection.run(readFileSync(path, 'utf8'));
  return async (sql) => (await connection.runAndReadAll(sql)).getRowsJS();
}

describe('invoices', () => {
  test('keeps the contract', () => checkPlugin(invoices, { scenario: SMALL, settings: { invoices: { prices } } }));

  test('bills each paying user every 30 days, and payments fail at the declared rate', async () => {
    const { tables, userProfilesData } = await generate(
      settled({
        plugins: [invoices()],
        avgEventsPerUserPerDay: 0.05,
        numDays: 90,
        userProps: { plan: PLANS },
        invoices: { prices, failureRate: '20%' },
      }),
    );
    const { rows } = tables.INVOICES;
    for (const { distinct_id, plan } of userProfilesData) {
      const amounts = rows.filter((row) => row.user_id === distinct_id).map((row) => row.amount);
      expect(amounts).toEqual(plan === 'free' ? [] : Array(3).fill(prices[plan]));
    }
    expectShare(rows, (row) => !row.is_paid, 0.2);
    expect(Object.fromEntries(tables.PRICES.rows.map((row) => [row.plan, row.amount]))).toEqual(prices);
  });

  test("follows a plan's history", async () => {
    const keys = { numUsers: 60, numDays: 90, avgEventsPerUserPerDay: 0.05, userProps: { plan: PLANS } };
    const { tables } = await generate(
      settled({ ...keys, plugins: [invoices(), scd()], scdProps: { plan: PLANS }, invoices: { prices } }),
    );
    const isInForce = (entry, { user_id, time }) =>
      entry.distinct_id === user_id && entry.startTime <= time && (!entry.endTime || time < entry.endTime);
    expect(tables.INVOICES.rowCount).toBeGreaterThan(50);
    for (const invoice of tables.INVOICES.rows) {
      expect(tables['plan-SCD'].rows.find((entry) => isInForce(entry, invoice)).plan).toBe(invoice.plan);
    }
  });

  test('refuses users without a plan', async () => {
    const { mistakes } = await failureOf(generate({ plugins: [invoices()], invoices: { prices } }));
    expect(mistakes.map(({ path }) => path)).toEqual(['invoices']);
  });
});

describe('sql-dump', () => {
  test('keeps the contract', () => {
    const path = join(scratchFolder(), 'dump.sql');
    const readOutput = () => readFileSync(path, 'utf8');
    return checkPlugin(sqlDump, { scenario: SMALL, settings: { sqlDump: path }, readOutput });
  });

  test('keeps text as text', async () => {
    const path = join(scratchFolder(), 'dump.sql');
    const text = `O'Neil"); DROP TABLE "USERS"; --\n\\`;
    await generate({ ...SMALL, plugins: [sqlDump()], sqlDump: path, userProps: { 'a "b"': [text] } });
    const query = await load(path);
    expect(await query('SELECT "a ""b""", count(*) FROM USERS GROUP BY 1')).toEqual([[text, 30n]]);
  });

  test('fails on a column that it would lose, and leaves the earlier dump whole', async () => {
    const folder = scratchFolder();
    const path = join(folder, 'dump.sql');
    writeFileSync(path, 'earlier');
    const hook = (record, type) => void (type === 'user' && (record.stray = 1));
    const error = await failureOf(eventloom({ ...SMALL, plugins: [sqlDump()], sqlDump: path, hook }));
    expect(error.code).toBe('SQL_COLUMN_UNDECLARED');
    expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['dump.sql'], 'earlier']);
  });
});

test('the composed bundle runs with both plugins, named in a YAML scenario', async () => {
  const path = join(scratchFolder(), 'tea.sql');
  const scenario = join(import.meta.dirname, '../examples/tea-club-billing.yaml');
  const overrides = { numUsers: 60, sqlDump: path, keepRows: true };
  const { tables, eventData, warnings } = await eventloom(scenario, overrides, { allowCode: true });
  expect(warnings).toEqual([]);
  for (const event of ['Signed Up', 'Paywall Viewed', 'Order Completed', 'Ticket Opened', 'Brew Logged']) {
    expect(named(eventData, event).length, event).toBeGreaterThan(0);
  }
  const query = await load(path);
  expect(tables.INVOICES.rowCount).toBeGreaterThan(0);
  for (const [table, { rowCount }] of Object.entries(tables)) {
    expect(await query(`SELECT count(*) FROM "${table}"`), table).toEqual([[BigInt(rowCount)]]);
  }
});
