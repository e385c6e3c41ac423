import { constants } from 'node:os';
import type { EventloomError, Result, ScenarioError } from '@eventloom/core';
import { printJson, printNote } from './terminal.js';

export const EXIT = { failed: 1, badInput: 2 } as const;

/** The codes that mean a mistake in the scenario or on the command line. Any other is a failed run. */
const BAD_INPUT =
  /^(?:USAGE|(?:SCENARIO|PLAN|ROWS)_\w+|SCHEMA_(?!VIOLATED)\w+|OPTION_INVALID|PACKAGE_MISSING|KEY_CLAIMED|TABLE_DUPLICATE|(?:PLUGIN|SHARD)_(?!FAILED)\w+)$/;

let interruption: NodeJS.Signals | undefined;

/** A signal that aborts on Ctrl-C or SIGTERM, so that the command can clean up. A second one ends the process. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.on(name, () => {
      if (interruption) process.exit(128 + constants.signals[name]);
      interruption = name;
      controller.abort();
    });
  }
  return controller.signal;
}

/** Tells the user what went wrong, and gives the exit code. Only a fault in Eventloom itself shows its stack. */
export function reportFailure(thrown: unknown, asJson: boolean): number {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  // Another copy of core may have thrown it, so its fields are read and its class is not.
  const { code, mistakes, place, importResults } = error as Partial<EventloomError & ScenarioError & Result>;
  const isExpected = typeof code === 'string' && !process.env.EVENTLOOM_DEBUG;
  if (interruption) printNote('Stopped.');
  else if (isExpected) printNote(`error: ${error.message}`);
  else console.error(error);
  if (asJson) printJson({ error: { code, message: error.message, mistakes, place, importResults } });
  if (interruption) return 128 + constants.signals[interruption];
  return BAD_INPUT.test(code ?? '') ? EXIT.badInput : EXIT.failed;
}
