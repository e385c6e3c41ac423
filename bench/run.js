// Times the whole `eventloom run` process against a plain loop, measured in the same run.
//   npm run bench -- [SCENARIO.json] [--rounds N] [--only TEXT]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const options = { rounds: { type: 'string', default: '3' }, only: { type: 'string', default: '' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const here = (name) => join(import.meta.dirname, name);
const scenario = positionals[0] ?? here('travel-deals.json');
const folder = mkdtempSync(join(tmpdir(), 'eventloom-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const hooked = join(folder, 'hooked.mjs');
writeFileSync(
  hooked,
  `export default { ...${readFileSync(scenario, 'utf8')}, hook(record, type) {
    if (type === 'event') record.touched = true;
    if (type === 'everything') for (const row of record) row.of = record.length;
    return record;
  } };`,
);

const CASES = [
  ['NDJSON, 1 worker', scenario, '--format json --users 20000 --workers 1'],
  ['NDJSON, 2 workers', scenario, '--format json --users 20000 --workers 2'],
  ['CSV, 1 worker', scenario, '--format csv --users 20000 --workers 1'],
  ['CSV, 2 workers', scenario, '--format csv --users 20000 --workers 2'],
  ['NDJSON, 1 worker, two hooks', hooked, '--format json --users 20000 --workers 1'],
  ['NDJSON, gzip, 2 workers', scenario, '--format json --gzip --users 20000 --workers 2'],
  ['Parquet, DuckDB engine', scenario, '--format parquet --users 20000 --workers 2'],
  ['Parquet, built-in engine', scenario, '--format parquet --set parquet.engine=parquetjs --users 2000 --workers 1', 1],
  ['NDJSON, 2 workers, 200,000 users', scenario, '--format json --users 200000 --workers 2', 1],
  ['100 users', scenario, '--format json --users 100'],
].filter(([name]) => name.includes(values.only));

// With a token, every run would be uploaded too.
const env = { ...process.env, MIXPANEL_TOKEN: '' };

function node(...args) {
  const startedAt = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', env });
  const seconds = (performance.now() - startedAt) / 1000;
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stderr}`);
  rmSync(join(folder, 'out'), { recursive: true, force: true });
  return { stdout, stderr, seconds };
}

function measure(file, flags) {
  const cli = here('../packages/eventloom/bin/eventloom.js');
  const memory = new URL('report-memory.js', import.meta.url).href;
  const run = node('--import', memory, cli, 'run', file, '--json', '--out', join(folder, 'out'), ...flags.split(' '));
  return {
    events: JSON.parse(run.stdout).eventCount,
    seconds: run.seconds,
    megabytes: /peak (\d+)/.exec(run.stderr)[1] / 1024,
  };
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const baselines = [];
const runs = CASES.map(() => []);
// Rounds are interleaved, so that a slow spell of the machine falls on every case alike.
for (let round = 0; round < Number(values.rounds); round++) {
  baselines.push(Number(node(here('baseline.js'), join(folder, 'out')).stdout));
  CASES.forEach(
    ([, file, flags, mostRounds = Infinity], index) => round < mostRounds && runs[index].push(measure(file, flags)),
  );
}

const baseline = median(baselines);
console.log(
  `Node ${process.version}, ${cpus().length} x ${cpus()[0].model}. Baseline: ${Math.round(baseline)} events/s.`,
);
const rows = CASES.map(([name], index) => {
  const [{ events }] = runs[index];
  const seconds = median(runs[index].map((run) => run.seconds));
  const megabytes = Math.round(median(runs[index].map((run) => run.megabytes)));
  const rate = Math.round(events / seconds);
  return [
    name,
    {
      events,
      seconds: +seconds.toFixed(2),
      'events/s': rate,
      'x baseline': +(rate / baseline).toFixed(2),
      'peak MB': megabytes,
    },
  ];
});
console.table(Object.fromEntries(rows));
