import { pathTo } from '@eventloom/core';
import { isList, isPlainObject, type Data } from '../types.js';

const SECRET_KEYS = /^(?:token|serviceAccount|serviceSecret|projectId)$/;
/** Inside the options of a destination, whatever sounds like one. */
const SECRET_OPTIONS = /secret|token|password|credential|key/i;
const URL_WITH_PASSWORD = /^\w+:\/\/[^/@]*@/;

/** A copy of the scenario without its credentials, and the text of each by its path. */
export function withoutCredentials(scenario: Data): { scenario: Data; secrets: Map<string, string> } {
  const secrets = new Map<string, string>();
  function strip(value: unknown, path: string, secretKeys: RegExp): unknown {
    if (isList(value)) return value.map((item, index) => strip(item, pathTo(path, index), secretKeys));
    if (!isPlainObject(value)) return value;
    const entries = Object.entries(value).flatMap(([key, inner]): [string, unknown][] => {
      const at = pathTo(path, key);
      if (secretKeys.test(key) || (typeof inner === 'string' && URL_WITH_PASSWORD.test(inner))) {
        if (inner != null && inner !== '') secrets.set(at, typeof inner === 'string' ? inner : '');
        return [];
      }
      if (secretKeys === SECRET_OPTIONS || /^(?:cloud|mixpanel)$/.test(key))
        return [[key, strip(inner, at, SECRET_OPTIONS)]];
      if (!/^(?:extends|credentials|switches|identity)$/.test(key)) return [[key, inner]];
      const kept = strip(inner, at, SECRET_KEYS);
      return isPlainObject(kept) && Object.keys(kept).length === 0 ? [] : [[key, kept]];
    });
    return Object.fromEntries(entries);
  }
  return { scenario: strip(scenario, '', SECRET_KEYS) as Data, secrets }; // A copy of an object.
}
