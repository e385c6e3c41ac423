// Draws 20 samples from each schema of the given files, and has Ajv judge them against the schema as it was written.
// A file is a JSON list of { schema, draft?, name or description }. Without a draft, a schema is read as draft 4.
// Usage: node bench/schema-suite.js FILE...
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { sample } from '@eventloom/plugin-schema';

const require = createRequire(import.meta.resolve('@eventloom/plugin-schema'));
const addFormats = require('ajv-formats');
const AJV = { 4: 'ajv-draft-04', 6: 'ajv', 7: 'ajv', '2019-09': 'ajv/dist/2019.js', '2020-12': 'ajv/dist/2020.js' };
const SEEDS = 20;

function judge({ schema, draft: written = 'draft4' }) {
  const draft = written.replace('draft', '');
  const Ajv = require(AJV[draft]).default;
  const isValid = addFormats(new Ajv({ strict: false, validateSchema: false, logger: false })).compile(schema);
  for (let seed = 0; seed < SEEDS; seed++) {
    let value;
    try {
      value = sample(schema, { seed, draft });
    } catch (error) {
      return ['refused', error.message.split('\n')[0]];
    }
    if (!isValid(value)) return ['invalid', `seed ${seed} gave ${JSON.stringify(value)}`];
  }
  return ['valid'];
}

const files = process.argv.slice(2);
if (files.length === 0) console.log('Give the files of schemas: node bench/schema-suite.js FILE...');
for (const file of files) {
  const cases = JSON.parse(readFileSync(file, 'utf8'));
  const counts = { valid: 0, refused: 0, invalid: 0 };
  for (const entry of cases) {
    const [verdict, detail] = judge(entry);
    counts[verdict]++;
    if (detail) console.log(`  ${verdict}: ${entry.name ?? `${entry.draft} ${entry.description}`}: ${detail}`);
  }
  const { valid, refused, invalid } = counts;
  console.log(`${basename(file)}: ${valid} of ${cases.length} valid, ${refused} refused, ${invalid} silently invalid`);
  if (invalid > 0) process.exitCode = 1;
}
