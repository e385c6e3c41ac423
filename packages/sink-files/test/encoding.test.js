import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CsvEncoder, csvHeader } from '../dist/encoding/csv.js';
import { typeOf } from '../dist/encoding/kinds.js';
import { reshapeCsv, rowBlocks, rowEnds } from '../dist/encoding/lines.js';
import { NdjsonEncoder } from '../dist/encoding/ndjson.js';

const RUNS = { seed: 7, numRuns: 300 };
const unit = fc.constantFrom(...'a1 ,"\\\n\r\t\0\x7fé日🙂', '\ud800', '\udc00', '\u2028');
const text = fc.string({ unit });
const key = fc.oneof(fc.constantFrom('a', 'b', 'c', '7', '__proto__', 'constructor'), text);
const value = fc.oneof(
  fc.constantFrom('same', 1, 0, -0, true, null, undefined, NaN, -Infinity, 1e21, '', Symbol('s'), () => 1),
  fc.constantFrom(new String('boxed'), new Map(), { toJSON: () => 'custom' }, { toJSON: () => undefined }),
  text,
  fc.double(),
  fc.date(),
  fc.anything({ maxDepth: 2, withDate: true, key, values: [text, fc.double(), fc.constant(undefined)] }),
);
const row = fc.array(fc.tuple(key, value), { maxLength: 6 }).map(Object.fromEntries);
const chunks = fc.array(fc.array(row, { minLength: 1, maxLength: 6 }), { maxLength: 3 });

const cellsOf = (bytes) =>
  parse(bytes.toString(), {
    record_delimiter: '\n',
    cast: (cell, { quoting }) => (cell === '' && !quoting ? null : cell),
  });
const csv = (values, escapeFormulas = true) =>
  new CsvEncoder(['v'], escapeFormulas).encode(values.map((v) => ({ v }))).toString();

function expectedCell(given) {
  const json = JSON.stringify(given) ?? 'null';
  const plain = JSON.parse(json);
  if (plain === null) return null;
  return typeof plain === 'string'
    ? plain.toWellFormed()
    : json.replace(/\\\\|\\ud[89a-f]../g, (e) => (e === '\\\\' ? e : '\ufffd'));
}

describe('NDJSON', () => {
  test('is what JSON.stringify gives, chunk after chunk', () => {
    fc.assert(
      fc.property(chunks, (all) => {
        const encoder = new NdjsonEncoder();
        for (const rows of all)
          expect(encoder.encode(rows).toString()).toBe(rows.map((one) => `${JSON.stringify(one)}\n`).join(''));
      }),
      RUNS,
    );
  });

  test('keeps every digit of a bigint, nested too', () => {
    const bytes = new NdjsonEncoder().encode([{ id: 2n ** 63n - 1n, list: [-9007199254740993n, '1'] }]);
    expect(bytes.toString()).toBe('{"id":9223372036854775807,"list":[-9007199254740993,"1"]}\n');
  });

  test('leaves out inherited keys, and outgrows its buffer and its trie', () => {
    const encoder = new NdjsonEncoder();
    const rows = Array.from({ length: 21_000 }, (_, i) =>
      Object.assign(Object.create({ inherited: 1 }), { [`k${i}`]: i, same: 'é' }),
    );
    for (const chunk of [rows, rows.slice(-2)])
      expect(encoder.encode(chunk).toString()).toBe(chunk.map((one) => `${JSON.stringify(one)}\n`).join(''));
  });
});

describe('CSV', () => {
  test('is read back by a parser as the same cells', () => {
    fc.assert(
      fc.property(chunks, (all) => {
        const encoder = new CsvEncoder(['first', 'a'], false);
        for (const rows of all) {
          const bytes = encoder.encode(rows);
          const names = encoder.shapes.slots.map(({ name }) => name);
          const expected = rows.map((one) =>
            names.map((name) => (Object.hasOwn(one, name) ? expectedCell(one[name]) : null)),
          );
          expect(cellsOf(Buffer.concat([csvHeader(names, false), bytes]))).toEqual([
            names.map((name) => name.toWellFormed()),
            ...expected,
          ]);
          expect(rowEnds(bytes, 'csv')).toHaveLength(rows.length);
          const to = ['new', 'newer', ...names.toReversed()];
          expect(cellsOf(reshapeCsv(bytes, names, to))).toEqual(
            expected.map((cells) => [null, null, ...cells.toReversed()]),
          );
        }
      }),
      RUNS,
    );
  });

  test('tells 0, false, the empty text and null apart', () => {
    expect(csv([0, false, '', null, 2n ** 64n])).toBe('0\nfalse\n""\n\n18446744073709551616\n');
  });

  test.each(['=1+1', '+SUM(A1)', '-2+3+cmd|x', '@LOG10(5)', '\t=1'])('keeps %j as text', (formula) => {
    expect(csv([formula, formula])).toBe(`'${formula}\n`.repeat(2));
    expect(csv([formula], false)).toBe(`${formula}\n`);
    expect(csvHeader([formula], true).toString()).toBe(`'${formula}\n`);
  });

  test.each([-5, '-5', '+1 (555) 010-0199', '+1(555)0100199', '@ana', '@ana (design)', 'a=b'])(
    'leaves %j alone',
    (given) => {
      expect(csv([given])).toBe(`${given}\n`);
    },
  );

  test('is cut into the same blocks of whole rows however it arrives', async () => {
    const bytes = Buffer.from(`a,"b\nc"\n`.repeat(200_000) + `"${'\n'.repeat(1_200_000)}"\n`);
    const sizes = async (step) => {
      const pieces = Array.from({ length: Math.ceil(bytes.length / step) }, (_, i) =>
        bytes.subarray(i * step, (i + 1) * step),
      );
      const blocks = [];
      for await (const block of rowBlocks(pieces, 'csv')) blocks.push(block);
      expect(Buffer.concat(blocks).equals(bytes)).toBe(true);
      for (const block of blocks) expect(rowEnds(block, 'csv').at(-1)).toBe(block.length);
      return blocks.map((block) => block.length);
    };
    expect(await sizes(70_001)).toEqual(await sizes(3_000_000));
  });
});

test.each([
  [[1, null, 2 ** 40], 'integer'],
  [[1, 2n ** 62n], 'integer'],
  [[5, 12.5, NaN], 'number'],
  [[0.5, 2n ** 62n], 'mixed'],
  [[2n ** 63n], 'string'],
  [[new Date(0), '2024-02-29T10:00:00+02:00'], 'timestamp'],
  [['2026-01-01T00:00:00Z', '2026-02-29T00:00:00Z'], 'string'],
  [['2026-01-01'], 'string'],
  [[true], 'boolean'],
  [[[1], {}], 'json'],
  [[1, 'a'], 'mixed'],
])('the type of %o is %s', (values, type) => {
  for (const encoder of [new NdjsonEncoder(), new CsvEncoder([], true)]) {
    encoder.encode(values.map((v) => ({ v })));
    expect(typeOf(encoder.shapes.seen[0].kinds)).toBe(type);
  }
});
