import { Random, suggest } from '@eventloom/core';
import type { Spoiler } from './defects.js';
import type { DataQuality, QualityRun } from './keys.js';
import { Slot } from './slots.js';

/** Without these, a row could not be found from its defect, or placed in time. */
const ESSENTIAL = ['event', 'time', 'insert_id'];
const IDENTITY = ['user_id', 'device_id', 'session_id'];

/** Call it in `ready`, when every column is declared. */
export function checkNullProps(run: QualityRun, { nullProps, nullRate }: DataQuality): void {
  if (nullProps === '*') return;
  if (nullRate === 0) run.warn('dataQuality.nullProps has no effect without a nullRate.');
  const columns = run.tables.get('EVENTS')?.columns.map(({ name }) => name) ?? [];
  nullProps.forEach((name, index) => {
    const path = `dataQuality.nullProps[${index}]`;
    if (ESSENTIAL.includes(name))
      run.refuse(path, `Every event needs its ${name}.`, 'Name a property. To spoil event names, use emptyEvents.');
    else if (!columns.includes(name))
      run.warn(`${path} is no declared column of events, so only a hook can give it. ${suggest(name, columns)}`);
  });
}

/** Sets each cell of the chosen columns to null at the rate, whatever happens to the others. */
export function nulls({ nullRate, nullProps }: DataQuality): Spoiler {
  const named = nullProps === '*' ? undefined : [...new Set(nullProps)];
  const spared = new Set(named ? ESSENTIAL : [...ESSENTIAL, ...IDENTITY]);
  const slots = new Map<string, number>();
  return (victim) => {
    const { truth, random } = victim;
    for (const name of named ?? Object.keys(truth)) {
      if (truth[name] == null || spared.has(name) || !Object.hasOwn(truth, name)) continue;
      let slot = slots.get(name);
      if (slot === undefined) slots.set(name, (slot = Random.fromSeed(name).integer(Slot.FirstColumn, 2 ** 31 - 1)));
      if (random.at(slot) < nullRate) victim.spoil('null', name, null);
    }
  };
}

export function emptyNames({ emptyEvents }: DataQuality): Spoiler {
  return (victim) => {
    if (victim.random.at(Slot.IsEmpty) < emptyEvents) victim.spoil('empty', 'event', '');
  };
}
