import { definePlugin, Stage, type Row, type User } from '@eventloom/core';
import { checkNullProps, emptyNames, nulls } from './blanks.js';
import { addBots } from './bots.js';
import { confusedZones, lateArrivals } from './clocks.js';
import { DEFECT_COLUMNS, remaining } from './defects.js';
import { keys, NAME, type DataQuality, type QualityRun } from './keys.js';
import { PACKAGE } from './package.js';
import { spoilRows } from './spoil.js';

function plantDefects(run: QualityRun, settings: DataQuality): void {
  const { duplicateRate, botUsers } = settings;
  const spoilers = [
    settings.nullRate > 0 && nulls(settings),
    settings.lateArrivingRate > 0 && lateArrivals(run, settings),
    settings.timezoneConfusion > 0 && confusedZones(run, settings),
    settings.emptyEvents > 0 && emptyNames(settings),
  ].filter((spoiler) => spoiler !== false);
  if (spoilers.length === 0 && duplicateRate === 0 && botUsers === 0) return;

  const isBot = addBots(run, settings);
  const { strictEventCount } = run.scenario;
  if (strictEventCount && (duplicateRate > 0 || botUsers > 0))
    run.warn("strictEventCount wins over dataQuality: duplicates and bots' events count toward the total.");
  run.addTable({ name: 'DEFECTS', kind: 'defects', columns: [...DEFECT_COLUMNS] });
  run.describe(NAME, settings);

  const planted = new WeakMap<User, Row[]>();
  run.hooks.timeline.tap({ name: NAME, stage: Stage.Distort }, (user) => {
    planted.set(user, spoilRows(user, spoilers, duplicateRate, isBot(user.life)));
  });
  run.hooks.userDone.tap(NAME, (user) => {
    const defects = planted.get(user) ?? [];
    planted.delete(user);
    run.emit('DEFECTS', strictEventCount ? remaining(defects, user.events) : defects);
  });
}

/** Spoils events on purpose with nulls, duplicates, wrong times and bots, and lists each defect in a table. */
export function quality() {
  return definePlugin({
    name: NAME,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      const settings = run.scenario.dataQuality;
      if (!settings) return;
      // Bots choose among the events that other plugins have left standing alone.
      run.hooks.prepare.tap({ name: NAME, stage: Stage.Adjust }, () => plantDefects(run, settings));
      run.hooks.ready.tap({ name: NAME, stage: Stage.Assign }, () => checkNullProps(run, settings));
    },
  });
}
