// Parts of plugins that are broken on purpose.
import { field } from '@eventloom/core';

export const name = 'subject';

/** A factory of plugins with this `apply`. */
export const applying = (apply, more) => () => ({ name, apiVersion: 1, apply, ...more });

/** A plugin with a table that has a row for each user. `setUp(run)` gives the function that gives the score. */
export const scoring = (setUp, table = {}) =>
  applying((run) => {
    const score = setUp(run);
    const columns = [
      { name: 'user_id', type: 'string' },
      { name: 'score', type: 'number' },
    ];
    run.hooks.prepare.tap(name, () => void run.addTable({ name: 'SCORES', kind: 'scores', columns, ...table }));
    run.hooks.userDone.tap(name, (user) => run.emit('SCORES', [{ user_id: user.id, score: score(user) }]));
  });

export const fairScore = (user) => user.random.fork(name).float();

/** A plugin that doubles the price of each purchase, if `isOn(scenario)`. */
export const doubling = (isOn = () => true) =>
  applying(
    (run) => {
      if (isOn(run.scenario)) run.hooks.event.tap(name, (row) => void (row.price &&= row.price * 2));
    },
    { keys: { doubles: field.optional(field.boolean(), false) } },
  );

/** A sink that writes a line for each row. `line(row)` makes it while encoding. */
export function lineSink(setUp) {
  let lines;
  const create = applying((run) => {
    const { line = (row) => JSON.stringify(row), write = (chunk) => chunk.encoded[name] } = setUp(run);
    run.hooks.encode.tap(name, (chunk) => void (chunk.encoded[name] = chunk.rows.map(line)));
    run.hooks.open.tap(name, () => void (lines = []));
    run.hooks.write.tap(name, (chunk) => void lines.push(...write(chunk)));
  });
  return [create, { readOutput: () => lines }];
}
