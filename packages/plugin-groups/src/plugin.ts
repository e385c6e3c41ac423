import { definePlugin, Stage, type User } from '@eventloom/core';
import { acceptKey, checkEvents, checkPropertyKeys, warnOfConflicts, type GroupsRun } from './checks.js';
import { GroupTable } from './group-table.js';
import { keys } from './keys.js';
import { membership } from './membership.js';
import { PACKAGE } from './package.js';
import type { GroupKind, GroupsService } from './types.js';

const name = 'groups';

function addKind(run: GroupsRun, index: number): GroupKind {
  const { model, hooks, scenario } = run;
  const [key, count, listed] = scenario.groupKeys[index];
  const kind = new GroupTable(key, count, Object.hasOwn(scenario.groupProps, key) ? scenario.groupProps[key] : {}, run);
  warnOfConflicts(run, key, count);

  const events = listed.length === 0 || listed.includes('*') ? undefined : listed;
  if (events) hooks.ready.tap({ name, stage: Stage.Assign }, () => checkEvents(run, events, `groupKeys[${index}][2]`));
  // A hook may move a user by changing the profile, and the events then follow.
  const value = (user: User) => user.profile[key];
  model.declareColumns('USERS', [{ name: key, type: 'string' }]);
  model.addEventColumn({ name: key, type: 'string', events, value });
  model.overrideProperty(key, value);

  const groupOf = membership(key, count, kind.random);
  hooks.user.tap({ name, stage: Stage.Assign }, (user) => {
    const id = groupOf(user);
    user.profile[key] = id;
    user.groups[key] = kind.rowOf(id);
  });
  hooks.user.tap({ name, stage: Stage.Finish }, ({ profile, groups }) => {
    const id = String(profile[key]);
    if (id !== groups[key][key] && /^[1-9]\d*$/.test(id) && Number(id) <= count) groups[key] = kind.rowOf(id);
  });
  hooks.entities.for(kind.table.name).tap(name, ({ from, to }) => {
    const rows = Array.from({ length: to - from }, (_, offset) => kind.rowOf(String(from + offset + 1)));
    run.emit(kind.table.name, structuredClone(rows));
  });
  return kind;
}

/** Companies, teams and other groups: a table for each key, and each user's group on their profile and events. */
export function groups() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      const kinds = new Map<string, GroupKind>();
      run.publish(name, { kinds } satisfies GroupsService);
      run.hooks.prepare.tap({ name, stage: Stage.Declare }, () => {
        checkPropertyKeys(run);
        run.scenario.groupKeys.forEach(([key], index) => {
          if (acceptKey(run, index)) kinds.set(key, addKind(run, index));
        });
      });
    },
  });
}
