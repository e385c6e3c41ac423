import { definePlugin, field } from '@eventloom/core';
import { applySlice } from '../slices/slice.js';

const name = 'workers';

const keys = {
  concurrency: field.operational(field.optional(field.integer({ min: 1, max: 1024 }))),
  slice: field.optional(field.object({ from: field.optional(field.date()), until: field.optional(field.date()) })),
};

/** Divides a run: `concurrency` among threads, for `executeOnWorkers`, and `slice` in time. */
export function workers() {
  return definePlugin({
    name,
    apiVersion: 1,
    // It names no package, since a manifest must not show whether `concurrency` was set.
    keys,
    apply(run) {
      if (run.scenario.slice) applySlice(run, run.scenario.slice, name);
    },
  });
}
