import { PARTS, VERTICALS, type CatalogueEntry } from '@eventloom/verticals';
import type { Command } from 'commander';
import { formatTable, print, printJson } from '../cli/terminal.js';

const listing = (entries: readonly CatalogueEntry[]) =>
  formatTable(
    entries.map(({ name, summary }) => [name, summary]),
    2,
  );

function list({ json }: { readonly json?: boolean }): void {
  if (json) return printJson({ verticals: VERTICALS, parts: PARTS });
  print(`Verticals: generate one with \`eventloom run NAME\`, or edit a copy from \`eventloom init NAME\`.`);
  print(listing(VERTICALS));
  print('\nParts: add one to your own scenario with "extends": ["@eventloom/verticals/parts/NAME"].');
  print(listing(PARTS));
}

export function define(command: Command): void {
  command.option('--json', 'print the lists as JSON').action(list);
}
