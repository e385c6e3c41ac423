import { createRequire } from 'node:module';
import type { Row } from '@eventloom/core';
import type { Got } from './transport.js';

/** The part of mixpanel-import that is used. */
export interface Library {
  send(credentials: Row, data: string | readonly Row[], options: Row): Promise<unknown>;
  /** Declares an SCD's event and property in the project. */
  prepareScd(job: Row): Promise<unknown>;
}

/** Loads mixpanel-import with `wrap` around its HTTP client, and takes back the process handlers that it installs. */
export function loadLibrary(wrap: (got: Got) => Got): Library {
  const entry = createRequire(import.meta.url).resolve('mixpanel-import');
  const require = createRequire(entry);
  // The casts here name the types of untyped modules.
  const got = require('got') as Got;
  const cached = require.cache[require.resolve('got')];
  if (!cached) throw new Error("The library's HTTP client cannot be wrapped.");
  cached.exports = wrap(got);
  const send = require(entry) as Library['send'];
  const { prepareSCD } = require('./components/validators.js') as { prepareSCD: Library['prepareScd'] };
  for (const event of ['uncaughtException', 'unhandledRejection', 'SIGINT', 'SIGTERM'])
    process.removeAllListeners(event);
  return { send, prepareScd: prepareSCD };
}
