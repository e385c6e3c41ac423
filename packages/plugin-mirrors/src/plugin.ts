import { definePlugin, Stage, type Run, type User } from '@eventloom/core';
import { compileChange, mirrorColumns, type Change } from './change.js';
import { keys } from './keys.js';
import { Mirror } from './mirror.js';
import { PACKAGE } from './package.js';

const name = 'mirrors';
const TABLE = 'MIRROR';

function addMirror(changes: readonly Change[], run: Run): void {
  const { hooks } = run;
  const mirror = new Mirror(changes, run);
  const fills = changes.filter(({ strategy }) => strategy === 'fill');
  run.model.declareColumns('EVENTS', mirrorColumns([], fills));
  // Once times and ids are final, and before `Stage.Distort`, so that a null put there on purpose stays.
  if (fills.length > 0) hooks.timeline.tap({ name, stage: Stage.Finish + 2 }, (user) => mirror.backfill(user));

  const table = run.addTable({ name: TABLE, kind: 'mirror', timeColumn: 'time', columns: [] });
  hooks.ready.tap({ name, stage: Stage.Base }, () => {
    table.columns.push(...mirrorColumns(run.tables.get('EVENTS')?.columns ?? [], changes));
  });

  // The mirror is taken from the rows as they enter their table, after every plugin that changes them.
  let current: User | undefined;
  hooks.userDone.tap({ name, stage: Stage.Base }, (user) => void (current = user));
  hooks.userDone.tap({ name, stage: Stage.Observe }, () => void (current = undefined));
  hooks.rows.tap({ name, stage: Stage.Observe }, (rows, { kind }) => {
    if (kind === 'events') {
      run.emit(
        TABLE,
        rows.map((row) => mirror.reflect(row, current)),
      );
    }
    return rows;
  });
}

/** A second events table, as a later sync would deliver it: with properties created, updated, deleted or filled in. */
export function mirrors() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      // Late, so that other plugins have declared their events and columns.
      run.hooks.prepare.tap({ name, stage: Stage.Custom }, () => {
        const changes = Object.entries(run.scenario.mirrorProps).map(([property, settings]) =>
          compileChange(property, settings, run),
        );
        if (changes.length > 0) addMirror(changes, run);
      });
    },
  });
}
