import { parseTime, Stage, type Run, type User } from '@eventloom/core';
import type { Dimension, Entity } from './dimension.js';
import { putOnEvents } from './event-values.js';
import { endOn, isSame, readHistory, type History } from './history.js';

const name = 'scd';

/** Gives the profile the property where nothing else does. */
function completeProfiles({ property, declaration: { values } }: Dimension, run: Run): void {
  if (Object.hasOwn(run.scenario.userProps, property)) return;
  run.model.declareColumns('USERS', [{ name: property, type: values.type }]);
  run.hooks.user.tap({ name, stage: Stage.Declare + 1 }, (user) => {
    if (Object.hasOwn(user.profile, property)) return;
    const random = user.random.fork(name).fork(property).fork('profile');
    user.profile[property] = values.draw(run.values.context({ user }, user.profile), random) ?? null;
  });
}

/** Keeps a history for each user, in step with the profile and the events whatever hooks do to any of the three. */
export function trackUsers(dimension: Dimension, run: Run): void {
  const { hooks, window } = run;
  const { property, table } = dimension;
  const histories = new WeakMap<User, History>();
  const historyOf = (user: User) => histories.get(user) ?? [];
  const entityOf = (user: User): Entity => ({
    id: user.id,
    random: user.random.fork(name).fork(property),
    profile: user.profile,
    user,
  });
  const record = (user: User, history: History) => {
    histories.set(user, history);
    user.history[property] = dimension.rowsOf(entityOf(user), history);
  };

  completeProfiles(dimension, run);
  putOnEvents(dimension, historyOf, run);

  hooks.history.tap({ name, stage: Stage.Declare }, (user) => {
    const declaredMs = parseTime(user.profile.created);
    record(user, dimension.historyOf(entityOf(user), declaredMs < window.endMs ? declaredMs : user.life.birthMs));
  });

  hooks.history.tap({ name, stage: Stage.Finish }, (user) => {
    if (hooks.history.taps.every((tap) => tap.name === name)) return;
    const history = readHistory(user.history[property], property, window);
    const last = history.at(-1);
    // A hook that gave the history another end meant the profile to have it.
    if (last && !isSame(last.value, historyOf(user).at(-1)?.value)) user.profile[property] = last.value;
    record(user, history);
    // With no entries left, the table has no row for the user, and events have the profile's value.
    if (!last) histories.set(user, [{ startMs: window.startMs, value: user.profile[property] }]);
  });

  // Before `Stage.Distort`, since a value that is spoiled on purpose is no change.
  hooks.timeline.tap({ name, stage: Stage.Finish + 1 }, (user) => {
    const value = user.profile[property] ?? null;
    if (user.history[property].length === 0 || isSame(historyOf(user).at(-1)?.value, value)) return;
    const lastEventMs = user.events.reduce((latest, { time }) => Math.max(latest, parseTime(time)), window.startMs);
    record(user, endOn(historyOf(user), value, lastEventMs, window));
  });

  hooks.userDone.tap(name, (user) => run.emit(table.name, user.history[property]));
}
