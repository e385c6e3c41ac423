import { Stage, type CompiledValue, type Row, type Run } from '@eventloom/core';
import type { Dimension, Entity } from './dimension.js';
import { putOnEvents } from './event-values.js';
import { endOn, type History } from './history.js';

const name = 'scd';

/** The part of the groups plugin's service that is used here. */
export interface GroupKind {
  readonly key: string;
  readonly properties: ReadonlyMap<string, CompiledValue>;
  rowOf(id: string): Readonly<Row>;
  createdMsOf(id: string): number;
  addProperty(name: string, value: CompiledValue): void;
}

/** Keeps a history for each group of a kind. Any member can work it out, since it follows from the group's row. */
export function trackGroups(dimension: Dimension, kind: GroupKind, run: Run): void {
  const { property, table, declaration } = dimension;
  const random = run.random.fork(name).fork(kind.key).fork(property);
  const entityOf = (profile: Readonly<Row>): Entity => {
    const id = String(profile[kind.key]);
    return { id, random: random.fork(id), profile };
  };
  const histories = new WeakMap<object, History>();
  const historyOf = (profile: Readonly<Row>) => {
    let history = histories.get(profile);
    if (!history) {
      const entity = entityOf(profile);
      histories.set(profile, (history = dimension.historyOf(entity, kind.createdMsOf(entity.id))));
    }
    return history;
  };

  if (!kind.properties.has(property)) kind.addProperty(property, declaration.values);
  // Where users have a property of the same name, that is the one on events.
  if (!Object.hasOwn(run.scenario.userProps, property)) {
    putOnEvents(dimension, (user) => historyOf(user.groups[kind.key]), run);
  }

  // Here the groups' rows are as the scenario's hook left them.
  run.hooks.rows.tap({ name, stage: Stage.Finish }, (rows, source) => {
    if (source.kind !== 'groups' || source.details?.key !== kind.key) return rows;
    for (const row of rows) {
      const entity = entityOf(row);
      const history = endOn(historyOf(kind.rowOf(entity.id)), row[property] ?? null, run.window.endMs, run.window);
      run.emit(table.name, dimension.rowsOf(entity, history));
    }
    return rows;
  });
}
