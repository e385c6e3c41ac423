import { isoTime, pathTo, Stage, type Run, type User } from '@eventloom/core';
import type { Dimension } from './dimension.js';
import { isSame, valueAt, type History } from './history.js';

const name = 'scd';

/** An event's own list, with values that the dimension never takes, is probably another thing of the same name. */
function warnOfNamesakes({ property, declaration: { values, finalValues, path } }: Dimension, run: Run): void {
  if (!values.choices || !finalValues.choices) return;
  const known = new Set([...values.choices, ...finalValues.choices]);
  for (const type of run.model.eventTypes.values()) {
    if (type.properties.get(property)?.choices?.some((choice) => !known.has(choice))) {
      run.warn(
        `${path} wins over the values of ${pathTo(`${type.path}.properties`, property)}. Rename one to keep both.`,
      );
    }
  }
}

/** A row that was moved or copied to another time still has the value of its old one. A value that a hook set stays. */
function correctMovedRows(user: User, property: string, history: History): void {
  if (history.length < 2) return;
  const starts = history.map(({ startMs }) => isoTime(startMs));
  let draftedTimes: Set<string> | undefined;
  for (const row of user.events) {
    const given = row[property];
    if (given === undefined) continue;
    const current =
      history[
        Math.max(
          0,
          starts.findLastIndex((start) => start <= row.time),
        )
      ];
    if (isSame(given, current.value) || !history.some(({ value }) => isSame(value, given))) continue;
    draftedTimes ??= new Set(user.drafts.map(({ timeMs }) => isoTime(timeMs)));
    if (!draftedTimes.has(row.time)) row[property] = valueAt(history, current.startMs);
  }
}

/** Gives the events that carry the property the value in force at their time. */
export function putOnEvents(dimension: Dimension, historyOf: (user: User) => History, run: Run): void {
  const { property, table } = dimension;
  if (!run.tables.get('EVENTS')?.columns.some((column) => column.name === property)) return;
  warnOfNamesakes(dimension, run);
  run.model.declareColumns('EVENTS', table.columns.slice(-1));
  run.model.overrideProperty(property, (user, { timeMs }) => valueAt(historyOf(user), timeMs));
  // The override does not reach a funnel's `props`, or a column that another plugin adds.
  run.hooks.event.tap({ name, stage: Stage.Base }, (row, { timeMs }, user) => {
    if (Object.hasOwn(row, property)) row[property] = valueAt(historyOf(user), timeMs);
    return row;
  });
  run.hooks.timeline.tap({ name, stage: Stage.Finish + 1 }, (user) =>
    correctMovedRows(user, property, historyOf(user)),
  );
}
