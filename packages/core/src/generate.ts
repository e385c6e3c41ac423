import { placed, ScenarioError } from './kernel/errors.js';
import { Kernel } from './kernel/kernel.js';
import { API_VERSION, registerPlugins, type Plugin, type PluginList } from './kernel/plugin.js';
import { coreKeys } from './model/keys.js';
import { UserModel } from './model/model.js';
import { PACKAGE } from './package.js';
import { createPreparedRun, type PreparedRun, type RunMemo } from './prepared-run.js';
import { forwardProgress } from './progress.js';
import { Random } from './random/random.js';
import type { Result } from './result.js';
import type { Run, Shard } from './run.js';
import { composeScenario } from './scenario/compose.js';
import { fingerprintOf } from './scenario/fingerprint.js';
import type { KeySchema } from './scenario/key-schema.js';
import { readScenario } from './scenario/read.js';
import type { Bundle, Scenario } from './scenario/types.js';
import { resolveWindow } from './scenario/window.js';
import { isoTime } from './time/iso-time.js';
import { MODELS } from './values/builders/models.js';
import { ValueService } from './values/values.js';

export interface RunOptions {
  /** Stops the run between two batches. It then fails with the code `ABORTED`, and sinks undo their work. */
  readonly signal?: AbortSignal | undefined;
  /** Called with each warning as it arises. They are all in the result too. */
  readonly onWarning?: ((message: string) => void) | undefined;
  /** Makes only this share of the users. */
  readonly shard?: Shard | undefined;
  /** The `memo` of the same run on another thread, which also carries the seed and window that it chose. */
  readonly memo?: RunMemo | undefined;
}

const CORE: Plugin = {
  name: 'core',
  apiVersion: API_VERSION,
  package: PACKAGE,
  keys: coreKeys,
  apply: forwardProgress,
};

/** A short seed that a person can type again. */
const chooseSeed = () => crypto.getRandomValues(new Uint32Array(1))[0].toString(36);

function withoutRoles(
  settings: Record<string, unknown>,
  schemas: ReadonlyMap<string, KeySchema>,
  roles: readonly unknown[],
) {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !roles.includes(schemas.get(key)?.role)));
}

/** Checks and compiles a scenario without writing anything. It throws a `ScenarioError` with every mistake. */
export async function prepare(scenario: object, options: RunOptions = {}): Promise<PreparedRun> {
  const startedAt = Date.now();
  const { plugins: listed, ...source } = composeScenario(scenario);
  const plugins = registerPlugins([CORE, ...listed]);
  const schemas = new Map([CORE, ...plugins].flatMap(({ keys = {} }) => Object.entries(keys)));
  const kernel = new Kernel(new Map(options.memo), options.onWarning);

  const reading = await readScenario(source, schemas);
  for (const warning of reading.warnings) kernel.warn(warning);
  for (const { path, problem, remedy } of reading.mistakes) kernel.refuse(path, problem, remedy);
  const settings = reading.settings as Run['scenario']; // Each key has passed its schema.
  const window = kernel.once('window', () => resolveWindow(settings, startedAt, kernel));
  if (options.shard && settings.seed === undefined && !options.memo) {
    kernel.refuse('seed', 'Shards must all have one seed, and none is set.', 'Set a seed.');
  }
  if (!reading.isWhole) throw new ScenarioError(kernel.mistakes);

  const seed = kernel.once('seed', () => settings.seed ?? chooseSeed());
  const random = Random.fromSeed(seed);
  const values = new ValueService(kernel, random.fork('values'), window);
  if (settings.models) kernel.publish(MODELS, settings.models);
  const resolved = {
    ...settings,
    seed,
    datasetStart: isoTime(window.startMs),
    datasetEnd: isoTime(window.endMs),
    numDays: window.days,
  };
  const packages = plugins.flatMap((plugin) => plugin.package ?? []);
  const facts: Omit<Run, keyof Kernel | 'model'> = {
    scenario: settings,
    source: withoutRoles(source, schemas, ['secret']),
    seed,
    random,
    window,
    values,
    shard: options.shard,
    signal: options.signal,
    versions: Object.fromEntries(packages.map(({ name, version }) => [name, version])),
    fingerprint: () =>
      fingerprintOf(withoutRoles({ ...resolved, seed: String(seed) }, schemas, ['secret', 'operational'])),
  };
  // The model needs the run that it is part of, and reads `run.model` only later.
  const run = Object.assign(kernel, facts) as Kernel & Run;
  const model = new UserModel(run, values);
  Object.assign(run, { model });

  for (const plugin of plugins) {
    try {
      values.defineAll(plugin.forms);
      plugin.apply(run);
    } catch (error) {
      throw placed(error, 'PLUGIN_FAILED', { plugin: plugin.name, hook: 'apply' });
    }
  }
  await kernel.prepare();
  return createPreparedRun(kernel, run, model, withoutRoles(resolved, schemas, ['secret']), startedAt);
}

/** Generates a scenario's dataset. The keys that it takes are core's and those of its `plugins`. */
export async function generate<
  const Plugins extends PluginList = [],
  const Bases extends Bundle | readonly Bundle[] = [],
>(scenario: Scenario<Plugins, Bases>, options?: RunOptions): Promise<Result> {
  return (await prepare(scenario, options)).execute();
}
