import { definePlugin } from '@eventloom/core';
import { files } from '@eventloom/sink-files';

/** Calls `change(user)` on each user's finished rows. */
export const changing = (change) =>
  definePlugin({
    name: 'changing',
    apiVersion: 1,
    apply: (run) => run.hooks.userDone.tap({ name: 'changing', stage: -1000 }, change),
  });

/** Gives the first event of some users a column of its own: `{ userIndex: { column: value } }`. */
export const lateColumns = (byUser) => changing((user) => void Object.assign(user.events[0], byUser[user.index]));

/** Declares a table without users. */
export const entityTable = (name, entityCount) =>
  definePlugin({
    name: `table ${name}`,
    apiVersion: 1,
    apply(run) {
      run.hooks.prepare.tap(
        'table',
        () => void run.addTable({ name, kind: 'lookup', columns: [{ name: 'id', type: 'integer' }], entityCount }),
      );
      run.hooks.entities.for(name).tap('table', ({ from, to }) =>
        run.emit(
          name,
          Array.from({ length: to - from }, (_, i) => ({ id: from + i })),
        ),
      );
    },
  });

/** About 10,000 events in several batches. */
export const scenario = ({ plugins = [], ...settings } = {}) => ({
  name: 'shop',
  seed: 'files',
  numUsers: 60,
  numEvents: 10_000,
  activitySkew: 0,
  datasetStart: '2026-01-01',
  numDays: 20,
  events: [
    { event: 'view', properties: { note: ['plain', 'one, "two"\nthree', 'é 日本 🙂'] } },
    { event: 'buy', properties: { price: [5, 12.5], count: [0, 3] } },
  ],
  ...settings,
  plugins: [files(), plugins],
});

export const SMALL = { numUsers: 10, numEvents: 200 };
