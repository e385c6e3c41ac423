import { definePlugin, field, Stage } from '@eventloom/core';
import { HookCaller } from './caller.js';
import { tapEvents } from './events.js';
import { tapFunnels } from './funnels.js';
import { Metas } from './meta.js';
import { PACKAGE } from './package.js';
import { tapProfiles } from './profiles.js';
import { tapTables } from './tables.js';
import type { DungeonHook } from './types.js';

const name = 'dungeon';

const keys = {
  hook: field.optional(field.either({ function: field.callback<DungeonHook>(), string: field.text() })),
};

/** A scenario's `hook(record, type, meta)`, as dungeon-master calls it. */
export function dungeon() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      const given = run.scenario.hook;
      if (given === undefined) return;
      run.hooks.configure.tapPromise(name, async () => {
        const hook = typeof given === 'string' ? (await import('./hook-text.js')).compileHook(given, run) : given;
        if (!hook) return;
        if (Object.prototype.toString.call(hook) !== '[object Function]') {
          run.refuse('hook', 'It is async or a generator, but hooks are synchronous.', 'Make it a plain function.');
        }
        const wiring = {
          run,
          caller: new HookCaller(hook, run),
          metas: new Metas(run),
          at: { name, stage: Stage.Custom },
        };
        for (const tap of [tapProfiles, tapFunnels, tapEvents, tapTables]) tap(wiring);
      });
    },
  });
}
