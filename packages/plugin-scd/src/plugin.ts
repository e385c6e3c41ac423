import { definePlugin, Stage } from '@eventloom/core';
import { declare } from './declaration.js';
import { Dimension } from './dimension.js';
import { trackGroups, type GroupKind } from './group-histories.js';
import { keys } from './keys.js';
import { PACKAGE } from './package.js';
import { trackUsers } from './user-histories.js';

const name = 'scd';

/** Slowly changing dimensions: the history of a property of users or groups, and its value on events at their time. */
export function scd() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      // Late, so that other plugins have declared their columns.
      run.hooks.prepare.tap({ name, stage: Stage.Adjust }, () => {
        const groups = run.find<{ kinds: ReadonlyMap<string, GroupKind> }>('groups');
        const kinds = groups?.kinds ?? new Map<string, GroupKind>();
        for (const [property, settings] of Object.entries(run.scenario.scdProps)) {
          const declaration = declare(property, settings, kinds, run);
          if (!declaration) continue;
          const dimension = new Dimension(declaration, run);
          const kind = kinds.get(settings.type);
          if (kind) trackGroups(dimension, kind, run);
          else trackUsers(dimension, run);
          // Once the scenario is known to be sound, and before any plugin can simulate a user.
          run.hooks.ready.tap({ name, stage: Stage.Declare + 1 }, () => dimension.planTransitions());
        }
      });
    },
  });
}
