import { EventloomError, placed } from '../kernel/errors.js';
import { createHook, Stage } from '../kernel/hooks.js';
import { tableNamed, type Column } from '../kernel/tables.js';
import { Random } from '../random/random.js';
import type { Run } from '../run.js';
import { suggest } from '../scenario/suggest.js';
import { isoTime } from '../time/iso-time.js';
import { MINUTE_MS } from '../time/units.js';
import { mergeColumns } from '../values/column-type.js';
import type { ValueContext } from '../values/types.js';
import type { ValueService } from '../values/values.js';
import { calibrate, type Calibration } from './calibration.js';
import { applyChurn } from './churn.js';
import { EventRows, type Baseline } from './event-rows.js';
import { declareEvents, plainEvent } from './event-types.js';
import type { BirthScale } from './lives.js';
import { UserPlan } from './plan.js';
import { RowNumbering } from './row-numbering.js';
import { formSessions } from './sessions.js';
import { Settler } from './settle.js';
import { enforceStrictCount } from './strict-count.js';
import type { Activity, Draft, EventColumn, EventType, Life, Model, Plan, SessionColumns, User } from './types.js';
import { VisitPlanner } from './visits.js';
import { createWorld, type World } from './world.js';

const at = (stage: number) => ({ name: 'core', stage });

function early(what: string, when: string): never {
  throw new EventloomError('MODEL_NOT_READY', `${what} is not available yet.`, { remedy: `Use it from ${when} on.` });
}

/** Users and events on a calendar, built from the same hooks that plugins have. */
export class UserModel implements Model {
  readonly hooks = Object.freeze({
    life: createHook<[life: Life]>('life'),
    drafts: createHook<[plan: Plan]>('drafts'),
  });
  readonly eventTypes = new Map<string, EventType>();
  readonly sessionTimeoutMs: number;
  userCount: number;
  expectedEvents = 0;
  readonly #run: Run;
  readonly #userIds: Random;
  readonly #activities: Activity[] = [];
  readonly #birthScales: BirthScale[] = [];
  readonly #numbering = new RowNumbering();
  #types: readonly EventType[] = [];
  #eventRows: EventRows | undefined;
  #calibration: Calibration | undefined;

  constructor(run: Run, values: ValueService) {
    this.#run = run;
    this.userCount = run.scenario.numUsers;
    this.sessionTimeoutMs = run.scenario.sessionTimeout * MINUTE_MS;
    this.#userIds = Random.fromSeed(run.scenario.userSeed ?? run.seed).fork('user id');
    run.hooks.prepare.tap(at(Stage.Base), () => this.#declareEvents(values));
    run.hooks.prepare.tap(at(Stage.Declare), () => this.#declareProfiles(values));
    run.hooks.ready.tap(at(Stage.Base), () => this.#start());
    run.hooks.ready.tap(at(Stage.Finish), () => {
      this.#takeCensus();
      values.seal();
    });
    run.hooks.userDone.tap(at(Stage.Finish), (user) => {
      run.emit('USERS', [user.profile]);
      run.emit('EVENTS', user.events);
    });
  }

  get #rows(): EventRows {
    return this.#eventRows ?? early('The table of events', 'the `prepare` hook');
  }

  findEventType(name: string, path: string): EventType | undefined {
    const type = this.eventTypes.get(name);
    if (!type)
      this.#run.refuse(path, `There is no event named ${JSON.stringify(name)}.`, suggest(name, this.eventTypes.keys()));
    return type;
  }

  addEventType(name: string): EventType {
    const type = this.eventTypes.get(name) ?? {
      name,
      path: name,
      settings: plainEvent(name),
      properties: new Map(),
      weight: 0,
    };
    this.eventTypes.set(name, type);
    return type;
  }

  addActivity(activity: Activity): void {
    this.#activities.push(activity);
  }

  addEventColumn(column: EventColumn): void {
    this.#rows.columns.push(column);
    this.declareColumns('EVENTS', [{ name: column.name, type: column.type }]);
  }

  addSessionColumns(columns: SessionColumns): void {
    this.#rows.sessionColumns.push(columns);
    this.declareColumns('EVENTS', columns.columns);
  }

  declareColumns(table: string, columns: readonly Column[]): void {
    mergeColumns(tableNamed(this.#run.tables, table).columns, columns);
  }

  overrideProperty(name: string, value: (user: User, context: ValueContext) => unknown): void {
    this.#rows.overrides.set(name, value);
  }

  addUsers(count: number): number {
    return (this.userCount += count) - count;
  }

  scaleBirths(scale: BirthScale): void {
    this.#birthScales.push(scale);
  }

  lifeOf(index: number): Life {
    return (this.#calibration ?? early('A user', '`Stage.Enrich` of the `ready` hook')).lifeOf(index);
  }

  forecast(user: User): readonly Draft[] {
    const plan = new UserPlan(user, true);
    this.#run.hooks.plan.call(plan);
    return plan.drafts;
  }

  simulate(index: number, until: 'history' | 'plan' | 'timeline' | 'userDone' = 'timeline'): User {
    const { hooks, seed } = this.#run;
    const id = this.#userIds.fork(index).id();
    try {
      const life = this.lifeOf(index);
      const profile = { distinct_id: id };
      const user: User = {
        index,
        id,
        random: life.random,
        life,
        profile,
        groups: {},
        history: {},
        authMs: -Infinity,
        drafts: [],
        sessions: [],
        events: [],
      };
      hooks.user.call(user);
      hooks.history.call(user);
      if (until !== 'history') hooks.plan.call(new UserPlan(user, false));
      if (until === 'timeline' || until === 'userDone') hooks.timeline.call(user);
      if (until === 'userDone') hooks.userDone.call(user);
      return user;
    } catch (error) {
      throw placed(error, 'PLUGIN_FAILED', { user: id, seed });
    }
  }

  #declareEvents(values: ValueService): void {
    const run = this.#run;
    const { types, superProps } = declareEvents(run, values, this.#numbering);
    this.#types = types;
    for (const type of types) if (!this.eventTypes.has(type.name)) this.eventTypes.set(type.name, type);
    this.#eventRows = new EventRows(run, superProps, this.#numbering);
    const leading = this.#eventRows.leadingColumns();
    const declared = [...types.flatMap((type) => [...type.properties]), ...superProps.values].map(
      ([name, { type }]) => ({ name, type }),
    );
    const isLeading = ({ name }: Column) => leading.some((column) => column.name === name);
    for (const { name } of declared.filter(isLeading))
      run.warn(`The model's ${name} wins over the property of that name.`);
    run.addTable({ name: 'EVENTS', kind: 'events', timeColumn: 'time', columns: [...leading] });
    this.declareColumns(
      'EVENTS',
      declared.filter((column) => !isLeading(column)),
    );
    run.addTable({ name: 'USERS', kind: 'users', columns: [{ name: 'distinct_id', type: 'string' }] });
  }

  #declareProfiles(values: ValueService): void {
    const { scenario, hooks } = this.#run;
    const template = values.compileRow(scenario.userProps, {
      path: 'userProps',
      reserved: ['distinct_id'],
      rowCount: () => this.userCount,
    });
    const hasOwnCreated = template.values.has('created');
    this.declareColumns('USERS', [
      ...(hasOwnCreated ? [] : [{ name: 'created', type: 'timestamp' } as const]),
      ...template.columns,
    ]);
    // A super property takes the profile's value, and so may take its type.
    this.declareColumns(
      'EVENTS',
      template.columns.filter(({ name }) => Object.hasOwn(scenario.superProps, name)),
    );
    hooks.user.tap(at(Stage.Declare), (user) => {
      if (!hasOwnCreated) user.profile.created = isoTime(user.life.birthMs);
      template.fill(user.profile, { random: user.random.fork('profile'), user, index: user.index });
    });
  }

  #start(): void {
    const run = this.#run;
    const world = createWorld(run, this.#types, this.#activities);
    const calibration = (this.#calibration = calibrate(world, this.#birthScales));
    this.expectedEvents = calibration.expectedEvents;
    for (const { name, path, weight, settings } of this.#types) {
      const occurs =
        weight > 0 ||
        settings.weight === 0 ||
        settings.isFirstEvent ||
        settings.isSessionStartEvent ||
        this.#activities.some(({ events }) => events.includes(name));
      if (!occurs) run.warn(`${path} ("${name}") is strict and in no funnel, so only a hook or a story can add it.`);
    }
    this.#tapUsers(world, calibration);
  }

  /** Makes the passes over all users that a strict count and numbered values need, once plugins are all set up. */
  #takeCensus(): void {
    const run = this.#run;
    if (run.scenario.strictEventCount && this.#calibration)
      this.expectedEvents = enforceStrictCount(run, this.#calibration);
    this.#numbering.count(run, (index) => this.simulate(index, 'plan').drafts);
    const { user, plan, event, timeline, rows } = run.hooks;
    const shapers = [user, plan, this.hooks.drafts, event, timeline, rows].flatMap(({ taps }) => taps);
    run.describe('model', {
      numUsers: run.scenario.numUsers,
      expectedEvents: Math.round(this.expectedEvents),
      sessionTimeoutMs: this.sessionTimeoutMs,
      events: this.#types.map(({ name, weight }) => ({ event: name, standaloneWeight: weight })),
      // What acts on top of these figures, so that a reader knows when they need not hold.
      hasDecay: (run.scenario.engagementDecay?.model ?? 'none') !== 'none',
      hasChurnEvents: this.#types.some(({ settings }) => settings.isChurnEvent),
      tappedBy: [...new Set(shapers.map(({ name }) => name))].filter((name) => name !== 'core').sort(),
    });
  }

  #tapUsers(world: World, calibration: Calibration): void {
    const { hooks, window } = this.#run;
    const rows = this.#rows;
    const settler = new Settler(this.#run, rows);
    const hasChurn = this.#types.some(({ settings }) => settings.isChurnEvent);
    const hasAuth = this.#types.some(({ settings }) => settings.isAuthEvent);
    if (hasAuth && rows.hasDeviceIds) this.declareColumns('USERS', [{ name: '_drop', type: 'boolean' }]);

    hooks.plan.tap(at(Stage.Finish), (given) => {
      const plan = given as UserPlan; // The model makes every plan.
      const tidy = () => plan.tidy(window.startMs, Math.min(window.endMs, plan.user.life.cutoffMs));
      new VisitPlanner(plan, world, calibration).run();
      tidy();
      if (hasChurn) applyChurn(plan);
      if (this.hooks.drafts.taps.length > 0) {
        this.hooks.drafts.call(plan);
        tidy();
      }
      if (!plan.isForecast) formSessions(plan, world, hasAuth);
    });

    const baselines = new WeakMap<User, Baseline>();
    hooks.timeline.tap(at(Stage.Base), (user) => {
      if (rows.isAnonymous(user, window.endMs)) user.profile._drop = true;
      const { events, baseline } = rows.build(user);
      user.events = events;
      baselines.set(user, baseline);
    });
    hooks.timeline.tap(at(Stage.Finish), (user) => {
      settler.settle(user, baselines.get(user) ?? { times: [], ids: [] });
      // Only a full collection would free the entry.
      baselines.delete(user);
    });
  }
}
