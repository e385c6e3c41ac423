import { report } from '@eventloom/verify';
import type { Command } from 'commander';
import { nonEmpty } from '../cli/scenario-options.js';
import { formatBytes, print, printJson, printNote } from '../cli/terminal.js';

interface Flags {
  readonly name?: string;
  readonly out?: string;
  readonly blind?: boolean;
  readonly memory?: string;
  readonly json?: boolean;
}

async function run(folder: string, { name, out, blind, memory, json }: Flags): Promise<void> {
  const written = await report(folder, { name, out, blind, memoryLimitMb: memory ? Number(memory) : undefined });
  if (json) return printJson(written);
  print(`Report: ${written.path} (${formatBytes(written.bytes)})`);
  if (blind) printNote('Keep the MANIFEST, ANSWERS and DEFECTS files to yourself: they tell what was planted.');
}

export function define(command: Command): void {
  command
    .argument('<dir>', "the dataset's folder")
    .option('--name <name>', 'which dataset, if it holds several', nonEmpty)
    .option('--blind', 'leave the stories out, for someone who should find them')
    .option('-o, --out <file>', 'the .html file to write (default: NAME-REPORT.html in the folder)', nonEmpty)
    .option('--memory <megabytes>', "DuckDB's memory limit (default: 1024)", nonEmpty)
    .option('--json', 'print the path and size as JSON, and nothing else, on stdout')
    .action(run);
}
