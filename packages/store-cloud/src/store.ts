import { EventloomError } from '@eventloom/core';
import type { Location } from './location.js';

/** The objects directly under one URL, as the files sink wants them. */
export interface Store {
  list(): Promise<{ name: string; bytes: number }[]>;
  read(name: string): AsyncIterable<Uint8Array>;
  upload(name: string, path: string, signal: AbortSignal | undefined): Promise<void>;
  remove(name: string): Promise<void>;
}

/** The part of the files sink's service that this plugin uses. */
export interface Files {
  registerStore(scheme: string, open: (url: string) => Promise<Store>): void;
}

const CONTENT_TYPES: readonly [pattern: RegExp, type: string][] = [
  [/-(MANIFEST|SHARD-\d+of\d+)\.json$/, 'application/json'],
  [/\.json$/, 'application/x-ndjson'],
  [/\.csv$/, 'text/csv; charset=utf-8'],
  [/\.gz$/, 'application/gzip'],
  [/\.parquet$/, 'application/vnd.apache.parquet'],
];

export const contentTypeOf = (name: string) =>
  CONTENT_TYPES.find(([pattern]) => pattern.test(name))?.[1] ?? 'application/octet-stream';

/** Google's client may fail with a plain object, and a refused connection may have a code and no message. */
function reasonOf(error: unknown): string {
  const { message, code }: { message?: unknown; code?: unknown } = typeof error === 'object' && error ? error : {};
  return String([message, code].find(Boolean) ?? error);
}

/** Makes each failure of `store` say what was being done, and to which object. */
export function explained(store: Store, { scheme, bucket, prefix }: Location): Store {
  const fail = (doing: string, name: string) => (error: unknown) => {
    const problem = `${doing} ${scheme}://${bucket}/${prefix}${name} failed: ${reasonOf(error)}`;
    const remedy = 'Check that the bucket exists, and that your credentials may list, read, write and delete in it.';
    // An SDK's error is not kept as the cause: it can hold the signed request, and so a session token.
    throw new EventloomError('CLOUD_FAILED', problem, { remedy });
  };
  return {
    list: () => store.list().catch(fail('Listing', '')),
    async *read(name) {
      try {
        yield* store.read(name);
      } catch (error) {
        fail('Reading', name)(error);
      }
    },
    upload: (name, path, signal) => store.upload(name, path, signal).catch(fail('Uploading', name)),
    remove: (name) => store.remove(name).catch(fail('Removing', name)),
  };
}
