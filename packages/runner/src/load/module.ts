import { randomUUID } from 'node:crypto';
import nodeModule from 'node:module';
import { fileURLToPath } from 'node:url';
import { EventloomError } from '@eventloom/core';
import * as hooks from './module-hooks.js';
import { codeOf, messageOf, shortPath } from './place.js';
import type { Data } from './types.js';

let isRegistered = false;

function registerHooks(): void {
  // From Node 22.15 hooks can run on this thread, and later releases deprecate those that need their own.
  const { registerHooks: inThread } = nodeModule as { registerHooks?: (given: object) => void };
  if (inThread && Number.parseInt(process.versions.node) >= 24) inThread({ resolve: hooks.resolve, load: hooks.load });
  else nodeModule.register('./module-hooks.js', import.meta.url);
  isRegistered = true;
}

/** The innermost place in a stack trace that lies in the user's files. */
function userPlace(error: unknown): string | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const frames = stack.matchAll(
    /^(?:\s+at (?:async )?(?:[^(\n]* \()?)?((?:file:|\/|\w:\\)[^?\n]*?)(?:\?\S*?)?(:\d+(?::\d+)?)\)?$/gm,
  );
  const own = [...frames].find(([, file]) => !/[\\/](?:node_modules|packages[\\/][\w-]+[\\/]dist)[\\/]/.test(file));
  return own && shortPath(own[1].startsWith('file:') ? fileURLToPath(own[1]) : own[1]) + own[2];
}

/** An error in the user's code while it loads, with its place. */
export function loadFailure(error: unknown, path: string): EventloomError {
  if (error instanceof EventloomError && error.code.startsWith('SCENARIO_')) return error;
  if (codeOf(error).startsWith('SCENARIO_')) {
    // It comes from the thread of the hooks, as a plain error with the same fields.
    const { code, problem, remedy } = error as EventloomError;
    return new EventloomError(code, problem, { remedy });
  }
  const problem = error instanceof EventloomError ? error.problem : messageOf(error);
  const remedy =
    error instanceof EventloomError ? error.remedy : 'Correct the code there: it failed while the file was loading.';
  return new EventloomError('SCENARIO_THREW', `${userPlace(error) ?? shortPath(path)}: ${problem}`, {
    remedy,
    cause: error,
  });
}

/** Runs a user's module with fresh state, and gives its exports. With `text`, the file need not exist. */
export async function importFresh(path: string, text?: string): Promise<Data> {
  if (!isRegistered) registerHooks();
  const loadId = randomUUID();
  const restartUrl = new URL(`restart-stream.js?${loadId}`, import.meta.url).href;
  const entry = `import ${JSON.stringify(restartUrl)}; export * as all from ${JSON.stringify(hooks.markedUrl(path, loadId, text))};`;
  try {
    return ((await import(`data:text/javascript,${encodeURIComponent(entry)}`)) as { all: Data }).all; // As above.
  } catch (error) {
    throw loadFailure(error, path);
  }
}
