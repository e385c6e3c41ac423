import { EventloomError } from '@eventloom/core';
import type { Command } from 'commander';
import { addScenarioOptions, jobOf, SCENARIO_HELP, type ScenarioFlags } from '../cli/scenario-options.js';
import { formatTable, print, printJson, printWarning } from '../cli/terminal.js';
import { columnsOf, type ColumnReport } from '../inspect/columns.js';
import { sampleTables, type TableSample } from '../inspect/sample.js';
import { scenarioJsonSchema } from '../json-schema.js';
import { prepareJob } from '../launch.js';
import { toJson } from '../plain-data.js';

interface Flags extends ScenarioFlags {
  readonly jsonSchema?: boolean;
}

const EXAMPLE_LENGTH = 40;

/** Which events carry a column, by the shorter of the two lists. */
function carriers(events: readonly string[], all: readonly string[]): string {
  const others = all.filter((event) => !events.includes(event));
  return others.length < events.length / 2 ? `on all but ${others.join(', ')}` : `on ${events.join(', ')}`;
}

function describe({ table, rows }: TableSample, columns: readonly ColumnReport[]): string {
  const all = [...new Set(rows.map((row) => String(row.event)))].sort();
  const lines = columns.map(({ name, type, example, events }) => {
    const text = example === undefined ? '' : toJson(example);
    const short = text.length > EXAMPLE_LENGTH ? `${text.slice(0, EXAMPLE_LENGTH - 1)}…` : text;
    return [name, type, short, events ? carriers(events, all) : ''];
  });
  return `${table.name}\n${formatTable(lines, 4)}`;
}

async function schema(path: string | undefined, flags: Flags): Promise<void> {
  if ((path === undefined) === !flags.jsonSchema) {
    throw new EventloomError('USAGE', 'Give either a scenario or --json-schema.', {
      remedy: 'Add --help to see the usage.',
    });
  }
  if (path === undefined) return printJson(await scenarioJsonSchema());
  const prepared = await prepareJob(await jobOf(path, flags), { onWarning: printWarning });
  const samples = sampleTables(prepared);
  const tables = samples.map((sample) => ({
    name: sample.table.name,
    kind: sample.table.kind,
    columns: columnsOf(sample),
  }));
  if (flags.json) printJson({ tables });
  else print(samples.map((sample, index) => describe(sample, tables[index].columns)).join('\n\n'));
}

export function define(command: Command): void {
  command
    .argument('[scenario]', SCENARIO_HELP)
    .option('--json-schema', 'print the JSON Schema of the scenario format, for editors');
  addScenarioOptions(command).action(schema);
}
