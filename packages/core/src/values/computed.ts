import { placed } from '../kernel/errors.js';
import type { Random } from '../random/random.js';
import { withDraw } from './current-draw.js';
import type { ValueBuilder, ValueContext } from './types.js';

export interface ComputedContext extends ValueContext {
  /** Keyed by the row and the column. */
  readonly random: Random;
}

/** A value worked out from the rest of its row, its user and keyed randomness. What it returns is the value as it is. */
export function computed(compute: (context: ComputedContext) => unknown): ValueBuilder {
  return {
    toJSON: () => `computed(${String(compute)})`,
    compileValue: ({ path }) => ({
      draw(context, random) {
        const { row, user, session, timeMs, index, window, rowRandom } = context;
        try {
          const value = withDraw(context, random, () =>
            compute({ random, row, user, session, timeMs, index, window, rowRandom }),
          );
          return value instanceof Date ? value.toJSON() : value;
        } catch (error) {
          throw placed(error, 'VALUE_FAILED', { path });
        }
      },
    }),
  };
}
