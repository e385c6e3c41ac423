import { isoTime } from '@eventloom/core';
import type { Command } from 'commander';
import { EXIT } from '../cli/failure.js';
import { addScenarioOptions, jobOf, SCENARIO_HELP, type ScenarioFlags } from '../cli/scenario-options.js';
import { formatBytes, formatCount, formatTable, print, printJson } from '../cli/terminal.js';
import { estimateBytes } from '../inspect/bytes.js';
import { findUnrepeatable } from '../inspect/repeatability.js';
import { sampleTables } from '../inspect/sample.js';
import { prepareJob } from '../launch.js';

interface Flags extends ScenarioFlags {
  readonly strict?: boolean;
}

async function inspect(path: string, flags: Flags) {
  const job = await jobOf(path, flags);
  const prepared = await prepareJob(job);
  const { scenario, window, model, warnings } = prepared.run;
  const tables = sampleTables(prepared).map((sample) => ({
    name: sample.table.name,
    rows: sample.rowCount,
    isExact: sample.isExact,
    bytes: estimateBytes(sample, scenario.format, scenario.gzip),
  }));
  const unrepeatable = await findUnrepeatable(job, prepared.memo);
  return {
    name: scenario.name,
    seed: scenario.seed ?? null,
    window: { start: isoTime(window.startMs), end: isoTime(window.endMs), days: window.days },
    userCount: model.userCount,
    format: String(scenario.format),
    gzip: scenario.gzip === true,
    tables,
    bytes: tables.reduce((sum, { bytes }) => sum + bytes, 0),
    isRepeatable: unrepeatable.length === 0,
    warnings: [...warnings, ...unrepeatable],
  };
}

function describe(path: string, report: Awaited<ReturnType<typeof inspect>>): string {
  const { seed, window, userCount, format, gzip, tables, bytes, isRepeatable, warnings } = report;
  const rows = tables.map((table) => [
    table.name,
    (table.isExact ? '' : '~') + formatCount(table.rows),
    `~${formatBytes(table.bytes)}`,
  ]);
  return [
    `${path} is valid: ${formatCount(userCount)} users over ${+window.days.toFixed(2)} days from ${window.start.slice(0, 10)}.`,
    formatTable([
      ['table', 'rows', `size (${format}${gzip ? ', gzip' : ''})`],
      ...rows,
      ['total', '', `~${formatBytes(bytes)}`],
    ]),
    ...(isRepeatable ? ['Users that were made twice came out the same.'] : []),
    ...(seed === null ? ['It has no seed, so each run will choose one.'] : []),
    ...warnings.map((warning) => `warning: ${warning}`),
  ].join('\n');
}

export function define(command: Command): void {
  addScenarioOptions(command.argument('<scenario>', SCENARIO_HELP))
    .option('--strict', 'exit with 2 if there is a warning')
    .action(async (path: string, flags: Flags) => {
      const report = await inspect(path, flags);
      if (flags.json) printJson(report);
      else print(describe(path, report));
      if (flags.strict && report.warnings.length > 0) process.exitCode = EXIT.badInput;
    });
}
