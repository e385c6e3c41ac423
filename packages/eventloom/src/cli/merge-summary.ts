import type { Manifest } from '@eventloom/sink-files';
import { formatCount, formatTable, print, printJson } from './terminal.js';

export function printMerged(manifest: Manifest, asJson: boolean | undefined): void {
  if (asJson) return printJson(manifest);
  const rows = manifest.tables.map(({ name, rows, files }) => [name, formatCount(rows), formatCount(files.length)]);
  print(
    `${manifest.name}: ${manifest.shardCount} shards merged\n${formatTable([['table', 'rows', 'files'], ...rows])}`,
  );
}
