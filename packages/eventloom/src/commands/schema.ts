import { EventloomError } from '@eventloom/core';
import type { Command } from 'commander';
import { addScenarioOptions, jobOf, type ScenarioFlags } from '../cli/scenario-options.js';
import { formatTable, print, printJson, printWarning } from '../cli/terminal.js';
import { columnsOf, type ColumnReport } from '../inspect/columns.js';
import { sampleTables } from '../inspect/sample.js';
import { scenarioJsonSchema } from '../json-schema.js';
import { prepareJob } from '../launch.js';
import { toJson } from '../plain-data.js';

interface Flags extends ScenarioFlags {
  readonly jsonSchema?: boolean;
}

const EXAMPLE_LENGTH = 40;

function cells({ name, type, example, events = [] }: ColumnReport): string[] {
  const text = example === undefined ? '' : toJson(example);
  const short = text.length > EXAMPLE_LENGTH ? `${text.slice(0, EXAMPLE_LENGTH - 1)}…` : text;
  return [name, type, short, events.length > 0 ? `on ${events.join(', ')}` : ''];
}

async function schema(path: string | undefined, flags: Flags): Promise<void> {
  if ((path === undefined) === !flags.jsonSchema) {
    throw new EventloomError('USAGE', 'Give either a scenario or --json-schema.', {
      remedy: 'Add --help to see the usage.',
    });
  }
  if (path === undefined) return printJson(await scenarioJsonSchema());
  const prepared = await prepareJob(await jobOf(path, flags), { onWarning: printWarning });
  const tables = sampleTables(prepared).map((sample) => ({
    name: sample.table.name,
    kind: sample.table.kind,
    columns: columnsOf(sample),
  }));
  if (flags.json) printJson({ tables });
  else print(tables.map(({ name, columns }) => `${name}\n${formatTable(columns.map(cells), 4)}`).join('\n\n'));
}

export function define(command: Command): void {
  command
    .argument('[scenario]', 'a scenario file, or - for standard input')
    .option('--json-schema', 'print the JSON Schema of the scenario format, for editors');
  addScenarioOptions(command).action(schema);
}
