import { definePlugin, RESERVED_EVENT_COLUMNS, type Run } from '@eventloom/core';
import { warnOfChangedEntries, warnOfStrayKeys } from './agreement.js';
import { keys } from './keys.js';
import { Lookup, type LookupsService } from './lookup.js';
import { PACKAGE } from './package.js';
import { refFromJson } from './ref.js';

const name = 'lookups';
/** Every event has the first kind, and every object inherits the second, so a ref would take them for the row's key. */
const isReserved = (key: string) => RESERVED_EVENT_COLUMNS.includes(key) || key in Object.prototype;

function addTable(lookup: Lookup, run: Run): void {
  const { key, columns, entries } = lookup;
  const table = run.addTable({
    name: `${key}-LOOKUP`,
    kind: 'lookup',
    columns,
    entityCount: entries,
    details: { key },
  });
  run.hooks.entities.for(table.name).tap(name, ({ from, to }) => {
    const rows = Array.from({ length: to - from }, (_, offset) => lookup.rowAt(from + offset));
    const copies = structuredClone(rows);
    run.emit(table.name, copies);
    warnOfChangedEntries(lookup, rows, copies, run);
  });
  warnOfStrayKeys(lookup, run);
}

/** Lookup tables, such as a product catalogue, and `ref`, the value that draws from one. */
export function lookups() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      const tables = new Map<string, Lookup>();
      run.publish(name, { tables } satisfies LookupsService);
      run.values.define('$ref', refFromJson);
      run.scenario.lookupTables.forEach((settings, index) => {
        const { key, attributes } = settings;
        const path = `lookupTables[${index}]`;
        if (isReserved(key)) run.refuse(`${path}.key`, `The column name "${key}" is reserved.`, 'Rename the key.');
        else if ([...tables.keys()].some((other) => other.toLowerCase() === key.toLowerCase())) {
          run.refuse(`${path}.key`, `Two lookup tables have the key ${JSON.stringify(key)}.`, 'List it once.');
        } else tables.set(key, new Lookup(settings, path, run));
        if (key !== 'id' && Object.hasOwn(attributes, 'id'))
          run.warn(`The row's number wins over ${path}.attributes.id.`);
      });
      run.hooks.prepare.tap(name, () => tables.forEach((lookup) => addTable(lookup, run)));
    },
  });
}
