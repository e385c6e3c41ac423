import { definePlugin, field, Stage } from '@eventloom/core';
import { PACKAGE } from './package.js';
import { plantWorldEvents, worldEventField } from './world-events.js';

const name = 'stories';

/** Planted patterns: stories, each with the measurement that proves it, and world events. */
export function stories() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys: { worldEvents: field.optional(field.list(worldEventField), []) },
    apply(run) {
      run.hooks.prepare.tap({ name, stage: Stage.Adjust }, () => plantWorldEvents(run, run.scenario.worldEvents));
    },
  });
}
