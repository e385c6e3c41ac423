import type { Violation } from '../graph/judge.js';
import type { Node } from '../graph/node.js';
import { isObject } from '../json.js';
import type { Inspector } from '../validation/inspector.js';
import { valueAt } from '../validation/pointer.js';
import type { Contract, Contracts } from './contracts.js';
import { GROUP, namesOf, unpacker, USER } from './row-shapes.js';
import type { PlanFormat } from './rules.js';

/** What a plan says of one row. */
export interface RowVerdict {
  /** `unplanned`: the plan has no such event. `unnamed`: the row does not say what it is. */
  readonly status: 'valid' | 'invalid' | 'unplanned' | 'unnamed';
  /** The event's name, or `(user)` or `(group)` for a profile. */
  readonly name: string | undefined;
  /**
   * Each with the value that it is about, unless that is missing. Paths start at the row's properties, or with
   * `message` at the message around them: `/price`, `message/context/locale`.
   */
  readonly errors: readonly (Violation & { readonly value: unknown })[];
}

function compile(contract: Contract, format: PlanFormat, inspector: Inspector): (row: unknown) => RowVerdict['errors'] {
  const unpack = unpacker(contract, format);
  const errorsOf = (node: Node, value: unknown) =>
    inspector.inspect(node, value).errors.map((error) => ({ ...error, value: valueAt(value, error.path) }));
  return (row) => {
    const { fields, isMessage } = unpack(row);
    const errors = errorsOf(contract.fields, fields);
    if (!isMessage) return errors;
    const around = contract.envelopes.flatMap(({ node, holder }) =>
      errorsOf(node, row).filter(({ path }) => path.split('/')[1] !== holder),
    );
    return [...errors, ...around.map((error) => ({ ...error, path: `message${error.path}` }))];
  };
}

/** Makes the function that judges a row of any shape: flat, a message, Mixpanel's, or self-describing. */
export function rowChecker(
  { events, user, group }: Contracts,
  format: PlanFormat,
  inspector: Inspector,
): (row: unknown) => RowVerdict {
  const profiles = [[USER, user] as const, [GROUP, group] as const].flatMap(([name, one]) =>
    one ? [[name, [one]] as const] : [],
  );
  const entries = [...events, ...profiles].map(([name, versions]) => ({
    name,
    versions,
    checks: versions.map((version) => compile(version, format, inspector)),
  }));
  // Names come last, so that one wins over another event's alias.
  const byName = new Map<string | undefined, (typeof entries)[number]>([
    ...entries.flatMap((entry) =>
      entry.versions.flatMap(({ aliases = [] }, index) =>
        aliases.map((alias) => [alias, { ...entry, checks: entry.checks.slice(index, index + 1) }] as const),
      ),
    ),
    ...entries.map((entry) => [entry.name, entry] as const),
  ]);

  return (row) => {
    const names = isObject(row) ? namesOf(row) : [];
    const entry = format === 'schema' ? entries[0] : byName.get(names.find((name) => byName.has(name)));
    if (!entry) {
      const name = names.find((one) => one !== undefined);
      return { status: name === undefined ? 'unnamed' : 'unplanned', name, errors: [] };
    }
    const errors = entry.checks[0](row);
    const isValid = errors.length === 0 || entry.checks.slice(1).some((check) => check(row).length === 0);
    return isValid
      ? { status: 'valid', name: entry.name, errors: [] }
      : { status: 'invalid', name: entry.name, errors };
  };
}
