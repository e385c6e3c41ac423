import type { CompiledValue, Run } from '@eventloom/core';

const SAMPLE_DRAWS = 4000;

function sample(value: CompiledValue, run: Run): unknown[] {
  const random = run.random.fork('scd').fork('shares');
  try {
    return Array.from({ length: SAMPLE_DRAWS }, (_, draw) => value.draw(run.values.context({}), random.fork(draw)));
  } catch {
    // It reads its user or row. If it fails for another reason, it will again when a profile is made.
    return [];
  }
}

/** The share of each result of a value, as far as that can be told without an entity. */
export function sharesOf(value: CompiledValue, run: Run): Map<unknown, number> {
  const results = value.choices ?? sample(value, run);
  const shares = new Map<unknown, number>();
  for (const result of results) shares.set(result, (shares.get(result) ?? 0) + 1 / results.length);
  return shares;
}
