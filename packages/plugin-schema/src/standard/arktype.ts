import { NATIVE } from '../graph/node.js';
import { ANY_BIGINT, ANY_DATE, exactly, instanceOf, type Translated } from './translation.js';

/** A part of an ArkType schema that JSON Schema lacks. Each `code` sets only its own. */
interface Gap {
  readonly code: string;
  readonly base: Translated;
  readonly domain?: string;
  readonly proto?: unknown;
  readonly unit?: unknown;
  readonly after?: Date;
  readonly before?: Date;
  readonly predicate?: (value: unknown, context: object) => boolean;
}

/** Stands for the context through which a predicate says why it refuses. */
const CONTEXT = { reject: () => false, mustBe: () => false, error: () => undefined };

/** `base`, retried on its own until the predicate holds. The whole schema has the last word, so in doubt it passes. */
function narrowed(base: Translated, predicate: NonNullable<Gap['predicate']>): Translated {
  const accepts = (value: unknown) => {
    try {
      return predicate(value, CONTEXT) && (base[NATIVE]?.accepts?.(value) ?? true);
    } catch {
      return true;
    }
  };
  return { ...base, [NATIVE]: { ...base[NATIVE], accepts } };
}

/** ArkType hands each gap to this when it writes a JSON Schema, and keeps what it returns. */
export function arkFallback({ code, base, domain, proto, unit, after, before, predicate }: Gap): Translated {
  if (code === 'date') return { ...ANY_DATE, minimum: after?.getTime(), maximum: before?.getTime() };
  if (code === 'unit') return exactly(unit);
  if (code === 'proto') return instanceOf(proto);
  if (domain === 'bigint') return ANY_BIGINT;
  return predicate ? narrowed(base, predicate) : base;
}
