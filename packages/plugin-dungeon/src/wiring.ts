import type { Run } from '@eventloom/core';
import type { HookCaller } from './caller.js';
import type { Metas } from './meta.js';

/** What joins the scenario's hook to the hooks of a run. */
export interface Wiring {
  readonly run: Run;
  readonly caller: HookCaller;
  readonly metas: Metas;
  /** The plugin's name, and the stage of the scenario's own code. */
  readonly at: { readonly name: string; readonly stage: number };
}
