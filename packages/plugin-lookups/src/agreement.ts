import type { Row, Run } from '@eventloom/core';
import type { Lookup } from './lookup.js';

const name = 'lookups';

/** Warns of events whose own values for the key join no entry: ahead for lists, and as they occur for the rest. */
export function warnOfStrayKeys(lookup: Lookup, run: Run): void {
  const { key, path, entries, hasOwnKeys } = lookup;
  const isStray = (value: unknown) => value != null && lookup.indexOf(value) === undefined;
  const range = hasOwnKeys ? '' : `, whose keys are 1 to ${entries}`;
  const warn = (event: string) =>
    run.warn(`Some "${event}" events have a ${key} outside ${path}${range}. Use ref("${key}") to draw one from it.`);

  run.hooks.ready.tap(name, () => {
    if (hasOwnKeys && lookup.indexes.size < entries) {
      run.warn(
        `${path} has only ${lookup.indexes.size} distinct keys in ${entries} entries, so joins on ${key} repeat rows.`,
      );
    }
    for (const type of run.model.eventTypes.values()) {
      if (type.properties.get(key)?.choices?.some(isStray)) warn(type.name);
    }
  });
  run.hooks.userDone.tap(name, ({ events }) => {
    for (const row of events) if (Object.hasOwn(row, key) && isStray(row[key])) warn(row.event);
  });
}

/** A hook sees a row only on its way out, too late for the refs that read it. */
export function warnOfChangedEntries(lookup: Lookup, before: readonly Row[], after: readonly Row[], run: Run): void {
  for (const column of lookup.referenced) {
    const isChanged = (row: Row, index: number) =>
      typeof row[column] !== 'object' && !Object.is(row[column], after[index][column]);
    if (before.some(isChanged)) {
      run.warn(
        `A hook changes ${column} in ${lookup.path}, and refs keep the declared value. Compute it in \`attributes\`.`,
      );
    }
  }
}
