import type { Command } from 'commander';
import { printMerged } from '../cli/merge-summary.js';
import { nonEmpty } from '../cli/scenario-options.js';
import { mergeDataset } from '../merge-dataset.js';
import type { Data } from '../plain-data.js';
import { parseSetting, withSetting } from '../set-path.js';

interface Flags {
  readonly name?: string;
  readonly set?: readonly string[];
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<dir>', 'the folder, or gs:// or s3:// URL, that the shards wrote to')
    .option('--name <name>', 'which dataset, if it holds several', nonEmpty)
    .option('--set <path=value>', 'a key of `cloud` or `parquet`; may be repeated', (one, all: string[] = []) => [
      ...all,
      one,
    ])
    .option('--json', 'print the manifest')
    .action(async (destination: string, { name, set = [], json }: Flags) => {
      const keys = set.map(parseSetting).reduce<Data>((all, setting) => withSetting(all, setting) as Data, {}); // A copy.
      printMerged(await mergeDataset(destination, name, keys), json);
    });
}
