import { isList, isPlainObject } from '../json.js';

/** Tells whether plain data has changed since, in a fraction of the time that it takes to write it as JSON. */
export class Snapshot {
  readonly #containers: { readonly object: Record<string, unknown>; readonly entries: unknown[] }[] = [];
  readonly #lists: { readonly list: readonly unknown[]; readonly items: unknown[] }[] = [];

  constructor(data: unknown) {
    const found = new Set([data]);
    for (const value of found) {
      if (isList(value)) this.#lists.push({ list: value, items: [...value] });
      else if (isPlainObject(value)) this.#containers.push({ object: value, entries: Object.entries(value).flat() });
      else continue;
      for (const inner of Object.values(value)) found.add(inner);
    }
  }

  get isCurrent(): boolean {
    for (const { object, entries } of this.#containers) {
      let at = 0;
      for (const key in object) if (entries[at++] !== key || entries[at++] !== object[key]) return false;
      if (at !== entries.length) return false;
    }
    for (const { list, items } of this.#lists) {
      if (list.length !== items.length) return false;
      for (let at = 0; at < items.length; at++) if (list[at] !== items[at]) return false;
    }
    return true;
  }
}
