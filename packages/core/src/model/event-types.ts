import type { Run } from '../run.js';
import type { Row } from '../kernel/tables.js';
import type { RowTemplate } from '../values/types.js';
import type { ValueService } from '../values/values.js';
import type { EventSettings } from './keys.js';
import type { RowNumbering } from './row-numbering.js';
import type { EventType } from './types.js';

/** Columns that the model owns on every event. */
export const RESERVED_EVENT_COLUMNS: readonly string[] = ['event', 'time', 'insert_id', 'user_id', 'distinct_id'];

export function plainEvent(event: string, weight?: number): EventSettings {
  return {
    event,
    weight,
    description: undefined,
    properties: {},
    isFirstEvent: false,
    isAuthEvent: false,
    isStrictEvent: undefined,
    isAttributionEvent: false,
    isChurnEvent: false,
    returnLikelihood: 0,
    isSessionStartEvent: false,
  };
}

export interface DeclaredEvents {
  /** In the order of `events`. Two may share a name. */
  readonly types: EventType[];
  readonly superProps: RowTemplate;
}

/** Compiles `events` and `superProps`. */
export function declareEvents(run: Run, values: ValueService, numbering: RowNumbering): DeclaredEvents {
  const compile = (properties: Row, path: string) =>
    values.compileRow(properties, { path, reserved: RESERVED_EVENT_COLUMNS, ...numbering.optionsFor(path) });
  let { events } = run.scenario;
  if (events.length === 0) {
    run.warn('The scenario has no `events`, so it gets three plain ones: "view", "click" and "share".');
    events = [plainEvent('view', 6), plainEvent('click', 3), plainEvent('share', 1)];
  }
  const types = events.map((settings, index): EventType => {
    const path = `events[${index}]`;
    if (events.findIndex(({ event }) => event === settings.event) < index) {
      run.warn(`${path} is a second event named "${settings.event}". Both occur, and funnels use the first.`);
    }
    if (settings.returnLikelihood > 0 && !settings.isChurnEvent) {
      run.warn(`${path}.returnLikelihood has no effect without isChurnEvent.`);
    }
    return {
      name: settings.event,
      path,
      settings,
      properties: compile(settings.properties, `${path}.properties`).values,
      weight:
        settings.isFirstEvent || settings.isStrictEvent || settings.isSessionStartEvent ? 0 : (settings.weight ?? 1),
    };
  });
  return { types, superProps: compile(run.scenario.superProps, 'superProps') };
}
