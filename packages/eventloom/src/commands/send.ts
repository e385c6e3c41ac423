import { readManifest } from '@eventloom/sink-files';
import type * as Mixpanel from '@eventloom/sink-mixpanel';
import type { Command } from 'commander';
import { stopSignal } from '../cli/failure.js';
import { progressDisplay } from '../cli/progress.js';
import { nonEmpty } from '../cli/scenario-options.js';
import { print, printJson, printWarning } from '../cli/terminal.js';
import { addUploadOptions, uploadSettings, type UploadFlags } from '../cli/upload-options.js';
import { describeUploads } from '../cli/upload-summary.js';
import { checkDataset, readRows } from '../dataset-rows.js';
import { importOptional } from '../first-party.js';
import { parseSetting, withSetting } from '../set-path.js';

interface Flags extends UploadFlags {
  readonly name?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

async function send(folder: string, flags: Flags): Promise<void> {
  const { sendTables } = await importOptional<typeof Mixpanel>('@eventloom/sink-mixpanel', '`eventloom send`');
  const keys = uploadSettings(flags)
    .map(parseSetting)
    .reduce<unknown>((data, setting) => withSetting(data, setting), {});
  const manifest = await readManifest(folder, flags.name);
  await checkDataset(folder, manifest);
  const progress = progressDisplay();
  const totals = new Map(manifest.tables.map(({ name, rows }) => [name, rows]));
  const importResults = await sendTables(
    manifest.tables.map((table) => ({ ...table, read: () => readRows(folder, table, manifest) })),
    {
      ...(keys as Mixpanel.SendOptions), // `sendTables` checks them.
      signal: stopSignal(),
      onWarning: printWarning,
      onProgress(update) {
        if (!flags.quiet && update.phase === 'import') progress.show({ ...update, total: totals.get(update.table) });
      },
    },
  ).finally(progress.clear);
  if (flags.json) printJson({ name: manifest.name, importResults });
  else if (!flags.quiet) print(describeUploads(importResults).join('\n'));
}

export function define(command: Command): void {
  command
    .argument('<dir>', 'a local folder that holds a dataset and its manifest')
    .option('--name <name>', 'which dataset, if the folder holds several', nonEmpty)
    .option('--set <path=value>', "give any of Mixpanel's keys; may be repeated", (one, all: string[] = []) => [
      ...all,
      one,
    ]);
  addUploadOptions(command)
    .option('--json', 'print the result as JSON, and nothing else, on stdout')
    .option('-q, --quiet', 'print only warnings and errors')
    .action(send);
}
