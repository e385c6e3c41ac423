export { generate, prepare, type RunOptions } from './generate.js';
export type { PreparedRun, RunMemo } from './prepared-run.js';
export type { Result } from './result.js';
export type { Run, Shard } from './run.js';

export type { Batch, Chunk, EntityRange, Output, Progress } from './kernel/batch.js';
export { EventloomError, ScenarioError, type ErrorDetails, type ErrorPlace, type Mistake } from './kernel/errors.js';
export { Stage, type Hook, type Hooks } from './kernel/hooks.js';
export type { BatchSource } from './kernel/output.js';
export { definePlugin, type Plugin, type PluginList } from './kernel/plugin.js';
export type { Column, ColumnType, Row, Table } from './kernel/tables.js';

export { composeScenario } from './scenario/compose.js';
export { packageOf } from './scenario/catalogue.js';
export * as field from './scenario/field.js';
export type { Field } from './scenario/field-base.js';
export type { InputOf, KeySchema, OutputOf, SettingsOf } from './scenario/key-schema.js';
export { isPlaceholder } from './scenario/placeholder.js';
export { pathTo } from './scenario/plain-data.js';
export { suggest } from './scenario/suggest.js';
export { defineScenario, type Bundle, type Scenario } from './scenario/types.js';
export type { Window } from './scenario/window.js';

export { Random } from './random/random.js';
export { WeightedTable } from './random/weighted-table.js';

export { isoTime } from './time/iso-time.js';
export { parseTime } from './time/parse-time.js';
export { DAY_MS, HOUR_MS, MINUTE_MS } from './time/units.js';

export * as value from './values/builders/index.js';
export { computed, type ComputedContext } from './values/computed.js';
export { currentDraw, withDraw } from './values/current-draw.js';
export { fixture, type Fixture, type FixtureOptions, type FixtureOverrides } from './values/fixture.js';
export type {
  CompiledValue,
  RowTemplate,
  Value,
  ValueBuilder,
  ValueContext,
  Values,
  ValueScope,
} from './values/types.js';

export { decayField } from './model/decay.js';
export { RESERVED_EVENT_COLUMNS } from './model/event-types.js';
export { coreKeys } from './model/keys.js';
export type {
  Activity,
  Device,
  Draft,
  EventRow,
  EventType,
  Life,
  Model,
  Plan,
  Scale,
  Session,
  Turn,
  User,
} from './model/types.js';
