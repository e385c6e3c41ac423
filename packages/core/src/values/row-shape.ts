import type { Row } from '../kernel/tables.js';

/**
 * Compiles a function that makes a row from its values, leaving out those that are `undefined`. An object literal is
 * several times faster than adding keys one by one. This is the only generated code in core: a name enters it only as
 * a JSON string, and `__proto__`, which a literal would not treat as a key, is refused before it gets here.
 */
export function compileShape(names: readonly string[]): (values: readonly unknown[]) => Row {
  const sparse = (values: readonly unknown[]): Row => {
    const row: Row = {};
    for (let i = 0; i < names.length; i++) if (values[i] !== undefined) row[names[i]] = values[i];
    return row;
  };
  const isSparse = names.map((_, i) => `v[${i}] === undefined`).join(' || ') || 'false';
  const literal = names.map((name, i) => `${JSON.stringify(name)}: v[${i}]`).join(', ');
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- See above.
  const factory = new Function('sparse', `return (v) => (${isSparse}) ? sparse(v) : { ${literal} };`);
  return (factory as (fallback: typeof sparse) => typeof sparse)(sparse); // The source above has this type.
}
