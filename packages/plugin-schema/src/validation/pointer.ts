import { isList, isObject, own } from '../json.js';

/** What a JSON Pointer leads to. */
export function valueAt(value: unknown, pointer: string): unknown {
  const keys = pointer.split('/').slice(1);
  return keys
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
    .reduce(
      (holder, key) => (isList(holder) ? holder[Number(key)] : isObject(holder) ? own(holder, key) : undefined),
      value,
    );
}
