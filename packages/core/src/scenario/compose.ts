import { ScenarioError } from '../kernel/errors.js';
import { flattenPlugins, type Plugin } from '../kernel/plugin.js';
import { formName, isBuilder } from '../values/compile.js';
import { isList, isPlainObject, isUnset, pathTo, show } from './plain-data.js';

type Data = Record<string, unknown>;

/** Keys that only gather other keys. */
const GROUPS = ['credentials', 'switches', 'identity'];
const OLD_NAMES = { epochStart: 'datasetStart', epochEnd: 'datasetEnd' };

/** Lists that merge item by item, with the key that names an item. */
const NAMED_BY: Readonly<Record<string, string | number>> = {
  events: 'event',
  funnels: 'name',
  stories: 'id',
  personas: 'name',
  worldEvents: 'name',
  campaigns: 'name',
  lookupTables: 'key',
  groupKeys: 0,
};

function refuse(path: string, problem: string, remedy: string): never {
  throw new ScenarioError([{ path, problem, remedy }]);
}

/** `{"$normal": …}` is one value, and merging two such objects would make nonsense. */
function isMergeable(value: unknown): value is Data {
  return isPlainObject(value) && !isBuilder(value) && formName(value) === undefined;
}

function merge(earlier: unknown, later: unknown): unknown {
  if (!isMergeable(earlier) || !isMergeable(later)) return later === undefined ? earlier : later;
  const merged = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later)) merged.set(key, merge(merged.get(key), value));
  return Object.fromEntries(merged);
}

function mergeNamed(earlier: readonly unknown[], later: readonly unknown[], key: string | number): unknown[] {
  const nameOf = (item: unknown) => (isPlainObject(item) || isList(item) ? (item as Data)[key] : undefined);
  const merged = [...earlier];
  for (const item of later) {
    const name = nameOf(item);
    const index = earlier.findIndex((other) => other === item || (name !== undefined && nameOf(other) === name));
    if (index < 0) merged.push(item);
    else merged[index] = merge(merged[index], item);
  }
  return merged;
}

/** Lifts grouped keys to the top level, which wins, and gives old names their new ones. */
function flatten(scenario: Data, path: string): Map<string, unknown> {
  const flat = new Map(Object.entries(scenario).filter(([key, value]) => value !== undefined && !GROUPS.includes(key)));
  const offer = (key: string, value: unknown) => isUnset(flat.get(key)) && value !== undefined && flat.set(key, value);
  for (const name of GROUPS) {
    const group = scenario[name];
    if (isPlainObject(group)) for (const [key, value] of Object.entries(group)) offer(key, value);
    else if (!isUnset(group)) refuse(pathTo(path, name), 'It is not an object.', 'Give an object of keys.');
  }
  for (const [old, name] of Object.entries(OLD_NAMES)) {
    if (!isUnset(flat.get(old)) && flat.get(old) !== 0) offer(name, flat.get(old));
    flat.delete(old);
  }
  return flat;
}

interface Composed {
  readonly keys: Map<string, unknown>;
  readonly plugins: Plugin[];
}

function composeInto(into: Composed, bundle: unknown, path: string, ancestors: readonly unknown[]): Composed {
  if (!isPlainObject(bundle)) refuse(path || 'scenario', `It cannot be ${show(bundle)}.`, 'Give a scenario object.');
  if (ancestors.includes(bundle)) refuse(path, 'The bundle extends itself.', 'Break the circle.');
  const own = flatten(bundle, path);
  const bases: unknown[] = isUnset(own.get('extends')) ? [] : [own.get('extends')].flat();
  bases.forEach((base, i) => composeInto(into, base, pathTo(pathTo(path, 'extends'), i), [...ancestors, bundle]));

  const plugins = flattenPlugins(own.get('plugins'));
  const inherited = into.plugins.filter(({ name }) => !plugins.some((plugin) => plugin.name === name));
  into.plugins.splice(0, Infinity, ...inherited, ...plugins);
  own.delete('extends');
  own.delete('plugins');
  for (const [key, value] of own) {
    const earlier = into.keys.get(key);
    const isNamedList = Object.hasOwn(NAMED_BY, key) && isList(earlier) && isList(value);
    into.keys.set(key, isNamedList ? mergeNamed(earlier, value, NAMED_BY[key]) : merge(earlier, value));
  }
  return into;
}

/**
 * Resolves `extends`, grouped keys and old names into one flat scenario. Events, funnels, stories and other named
 * lists merge by name, objects by key, and the later wins. A later bundle's plugin replaces an earlier one's of the
 * same name. `null` takes an inherited key away.
 */
export function composeScenario(scenario: unknown): Record<string, unknown> & { plugins: Plugin[] } {
  const { keys, plugins } = composeInto({ keys: new Map(), plugins: [] }, scenario, '', []);
  return { ...Object.fromEntries(keys), plugins };
}
