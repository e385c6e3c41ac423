import { createRequire } from 'node:module';

/** The packages whose plugins every run has. */
export const ALWAYS = ['@eventloom/plugin-funnels', '@eventloom/plugin-people', '@eventloom/sink-files'];

/**
 * Loads a module of this package, and what every run needs, so that importing them later is free. `import` makes
 * several trips to the thread pool for each file, which is a fifth of a small run. Call it only where a thread
 * starts: `require` refuses a module that `import` is still loading.
 */
export function preload(module: string): void {
  if (process.features.require_module) [module, ...ALWAYS].forEach((one) => void createRequire(import.meta.url)(one));
}
