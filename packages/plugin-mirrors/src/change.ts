import { DAY_MS, pathTo, RESERVED_EVENT_COLUMNS } from '@eventloom/core';
import type { Column, CompiledValue, Run } from '@eventloom/core';
import type { ChangeSettings } from './keys.js';

const DEFAULT_DAYS_UNFILLED = 7;

/** An entry of `mirrorProps`, checked and compiled. */
export interface Change {
  readonly property: string;
  readonly strategy: ChangeSettings['strategy'];
  /** `undefined` for all. */
  readonly events: ReadonlySet<string> | undefined;
  /** `undefined` for `delete`. */
  readonly value: CompiledValue | undefined;
  /** For `fill`: source events up to this time have the value too. */
  readonly filledUntilMs: number;
}

export const appliesTo = ({ events }: Change, event: unknown) => !events || events.has(String(event));

function checkEffect({ property, strategy, events }: Change, settings: ChangeSettings, path: string, run: Run): void {
  if (strategy !== 'fill' && settings.daysUnfilled !== undefined) {
    run.warn(`${path}.daysUnfilled has no effect without the strategy "fill".`);
  }
  if (strategy === 'delete' && settings.values !== undefined) {
    run.warn(`${path}.values has no effect with the strategy "delete".`);
  }
  if (strategy === 'delete' && !run.tables.get('EVENTS')?.columns.some(({ name }) => name === property)) {
    run.warn(`${path} deletes a property that no event declares, so it has an effect only where a hook sets one.`);
  }
  const isDeclared =
    Object.hasOwn(run.scenario.superProps, property) ||
    [...run.model.eventTypes.values()].some(
      ({ name, properties }) => properties.has(property) && (events?.has(name) ?? true),
    );
  if (strategy === 'create' && isDeclared)
    run.warn(`${path} creates a property that events have, so it overwrites it.`);
}

export function compileChange(property: string, settings: ChangeSettings, run: Run): Change {
  const path = pathTo('mirrorProps', property);
  const { strategy, values, daysUnfilled = DEFAULT_DAYS_UNFILLED } = settings;
  if (RESERVED_EVENT_COLUMNS.includes(property)) {
    run.refuse(path, `The column "${property}" ties a mirror row to its source.`, 'Change another property.');
  }
  if (strategy !== 'delete' && values === undefined) {
    run.refuse(`${path}.values`, `The strategy "${strategy}" needs values.`, 'Give a value, or a list to draw from.');
  }
  settings.events.forEach(
    (event, index) => event === '*' || run.model.findEventType(event, `${path}.events[${index}]`),
  );
  const { startMs, days } = run.window;
  const change = {
    property,
    strategy,
    events: settings.events.includes('*') ? undefined : new Set(settings.events),
    value: strategy === 'delete' ? undefined : run.values.compile(values, { path: `${path}.values` }),
    filledUntilMs: startMs + (days - daysUnfilled) * DAY_MS,
  };
  checkEffect(change, settings, path, run);
  return change;
}

/** The columns of the mirror, given those of the events. */
export function mirrorColumns(source: readonly Column[], changes: readonly Change[]): Column[] {
  const columns = new Map(source.map((column) => [column.name, column]));
  for (const { property: name, strategy, events, value } of changes) {
    const isReplaced = !columns.has(name) || (!events && strategy !== 'fill');
    if (value)
      columns.set(name, { name, type: isReplaced || columns.get(name)?.type === value.type ? value.type : undefined });
    else if (!events) columns.delete(name);
  }
  return [...columns.values()];
}
