import { EventloomError } from '@eventloom/core';
import { didYouMean } from './near-names.js';
import type { Data } from './types.js';

/** The export `name` of a module, or else a function that fails and says why. `specifier` is for that message. */
export function exportOrStandIn(exports: Data, name: string, specifier: string): unknown {
  if (name in exports) return exports[name];
  if (name === 'default') return exports;
  return function standIn(): never {
    const error = new EventloomError(
      'UTILITY_MISSING',
      `${name}, from ${specifier}, has no counterpart in Eventloom.`,
      {
        remedy: didYouMean(name, Object.keys(exports)) ?? 'Use Chance or plain JavaScript in its place.',
      },
    );
    // The trace then starts at the scenario's own line.
    Error.captureStackTrace(error, standIn);
    throw error;
  };
}
