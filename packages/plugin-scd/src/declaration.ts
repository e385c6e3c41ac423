import { pathTo, RESERVED_EVENT_COLUMNS, suggest, type CompiledValue, type Run } from '@eventloom/core';
import { TIME_COLUMNS, type Declaration } from './dimension.js';
import type { GroupKind } from './group-histories.js';
import type { ScdSettings } from './keys.js';

const RESERVED = [...RESERVED_EVENT_COLUMNS, ...TIME_COLUMNS, 'device_id', 'session_id', 'created', '_drop'];
const USER_TYPES = ['user', 'users', 'user_id', 'distinct_id'];

type Kinds = ReadonlyMap<string, GroupKind>;

/** What is wrong with the property's name or type, as a path, a problem and a remedy. */
function findMistake(property: string, type: string, kinds: Kinds, run: Run): [string, string, string] | undefined {
  const path = pathTo('scdProps', property);
  if (RESERVED.includes(property) || kinds.has(property)) {
    return [path, `The column "${property}" cannot change over time.`, 'Rename the property.'];
  }
  if ([...run.tables.keys()].some((name) => name.toLowerCase() === `${property}-SCD`.toLowerCase())) {
    return [path, 'Another property differs from it only in case, and the two would share a file.', 'Rename one.'];
  }
  if (kinds.has(type) || USER_TYPES.includes(type.toLowerCase())) return undefined;
  const remedy = `${suggest(type, ['user', ...kinds.keys()])} Group keys are declared in \`groupKeys\`.`;
  return [`${path}.type`, `There is no group key named ${JSON.stringify(type)}.`, remedy];
}

function checkTransitions({ path, settings, values, finalValues }: Declaration, run: Run): void {
  const known = values.choices && finalValues.choices && new Set([...values.choices, ...finalValues.choices]);
  settings.transitions.forEach((transition, index) => {
    const at = `${path}.transitions[${index}]`;
    if (transition.from === transition.to) run.refuse(at, 'It goes from a value to itself.', 'Remove it.');
    for (const end of ['from', 'to'] as const) {
      if (!known || known.has(transition[end])) continue;
      const remedy = suggest(String(transition[end]), [...known].map(String));
      run.refuse(`${at}.${end}`, `${JSON.stringify(transition[end])} is not one of the property's values.`, remedy);
    }
  });
}

function userValues(property: string, run: Run): CompiledValue | undefined {
  const { userProps, numUsers } = run.scenario;
  if (!Object.hasOwn(userProps, property)) return undefined;
  return run.values.compile(userProps[property], { path: pathTo('userProps', property), rowCount: numUsers });
}

/** Checks and compiles an entry of `scdProps`. If it has a mistake that leaves nothing to build on, there is none. */
export function declare(property: string, settings: ScdSettings, kinds: Kinds, run: Run): Declaration | undefined {
  const mistake = findMistake(property, settings.type, kinds, run);
  if (mistake) return void run.refuse(...mistake);

  const path = pathTo('scdProps', property);
  const kind = kinds.get(settings.type);
  const ofProfile = kind ? kind.properties.get(property) : userValues(property, run);
  const isGiven = settings.values !== undefined && !(Array.isArray(settings.values) && settings.values.length === 0);
  const values = isGiven ? run.values.compile(settings.values, { path: `${path}.values` }) : ofProfile;
  if (!values) {
    const remedy = `Give \`values\`, or declare the property in \`${kind ? 'groupProps' : 'userProps'}\`.`;
    return void run.refuse(`${path}.values`, 'The property has no values.', remedy);
  }
  const idColumn = kind?.key ?? 'distinct_id';
  const declaration = { property, path, settings, idColumn, values, finalValues: ofProfile ?? values };
  checkTransitions(declaration, run);
  return declaration;
}
