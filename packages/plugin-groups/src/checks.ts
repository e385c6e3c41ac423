import { pathTo, RESERVED_EVENT_COLUMNS, suggest, type Run, type SettingsOf } from '@eventloom/core';
import type { keys } from './keys.js';

export type GroupsRun = Run<SettingsOf<typeof keys>>;

const RESERVED = [...RESERVED_EVENT_COLUMNS, 'device_id', 'session_id', 'created', '_drop', '__proto__'];

/** Whether `groupKeys[index]` can have a table. If not, it is refused. */
export function acceptKey(run: GroupsRun, index: number): boolean {
  const { groupKeys } = run.scenario;
  const [key] = groupKeys[index];
  const path = `groupKeys[${index}][0]`;
  if (RESERVED.includes(key)) run.refuse(path, `The column name "${key}" is reserved.`, 'Rename the key.');
  else if (groupKeys.findIndex(([other]) => other.toLowerCase() === key.toLowerCase()) < index) {
    run.refuse(path, `Two group keys are named ${JSON.stringify(key)}.`, 'List it once.');
  } else return true;
  return false;
}

export function checkPropertyKeys(run: GroupsRun): void {
  const known = run.scenario.groupKeys.map(([key]) => key);
  for (const key of Object.keys(run.scenario.groupProps).filter((name) => !known.includes(name))) {
    const path = pathTo('groupProps', key);
    if (known.length === 0) run.warn(`${path} has no effect without groupKeys.`);
    else run.refuse(path, `There is no group key named ${JSON.stringify(key)}.`, suggest(key, known));
  }
}

/** A stale name beside good ones costs nothing, but a list with no good name would leave the key on no event. */
export function checkEvents(run: GroupsRun, events: readonly string[], path: string): void {
  const { eventTypes } = run.model;
  const hasKnown = events.some((event) => eventTypes.has(event));
  events.forEach((event, index) => {
    const at = pathTo(path, index);
    if (!hasKnown) run.model.findEventType(event, at);
    else if (!eventTypes.has(event)) {
      run.warn(`${at} has no effect: no event is named ${JSON.stringify(event)}. ${suggest(event, eventTypes.keys())}`);
    }
  });
}

export function warnOfConflicts(run: GroupsRun, key: string, count: number): void {
  const { events, userProps, superProps, groupProps, numUsers } = run.scenario;
  const places: (readonly [string, object])[] = [
    ['userProps', userProps],
    ['superProps', superProps],
    [pathTo('groupProps', key), groupProps[key] ?? {}],
    ...events.map(({ properties }, index) => [`events[${index}].properties`, properties] as const),
  ];
  for (const [path, properties] of places) {
    if (Object.hasOwn(properties, key)) run.warn(`The group's id wins over the values of ${pathTo(path, key)}.`);
  }
  if (count > numUsers) {
    run.warn(`groupKeys has ${count} groups of ${key} for ${numUsers} users, so no group has over one member.`);
  }
}
