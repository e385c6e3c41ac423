import type { Command } from 'commander';
import { launch } from '../launch.js';

export function define(command: Command): void {
  command
    .argument('<scenario...>', 'scenario files')
    .option('-o, --out <dir>', 'where to write')
    .option('-f, --format <format>', 'csv, json or parquet')
    .action(async (paths: string[], { out, format }: { out?: string; format?: string }) => {
      const overrides = { ...(out && { writeToDisk: out }), ...(format && { format }) };
      for (const source of paths)
        console.log((await launch({ source, overrides, options: { output: 'always' } })).files);
    });
}
