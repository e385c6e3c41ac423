import { own } from '../json.js';
import { ANY_BIGINT, ANY_DATE, exactly, FORMAT_NAMES, FORMAT_PATTERNS, literals, withRules } from './translation.js';
import type { Reader, Rule, Translated, Translation } from './translation.js';

/** The parts of Zod 4's core that it documents for tools. Each type sets only its own. */
interface Zod {
  readonly description?: string;
  readonly _zod: {
    readonly def: Definition;
    readonly optin?: string;
    readonly values?: Set<unknown>;
    readonly pattern?: RegExp;
  };
}

type Definition = Record<'innerType' | 'element' | 'keyType' | 'valueType' | 'left' | 'right' | 'in' | 'out', Zod> &
  Record<'minimum' | 'maximum' | 'length' | 'size', number> & {
    readonly type: string;
    readonly check?: string;
    readonly checks?: readonly Zod[];
    readonly format: string;
    readonly pattern?: RegExp;
    readonly value: unknown;
    readonly inclusive: boolean;
    readonly partial?: boolean;
    readonly defaultValue: unknown;
    readonly shape: Record<string, Zod>;
    readonly catchall?: Zod;
    readonly options: readonly Zod[];
    readonly items: readonly Zod[];
    readonly rest: Zod | null;
    readonly getter: () => Zod;
  };

function rulesOf(def: Definition): Rule[] {
  switch (def.check) {
    case 'greater_than':
      return [{ bound: def.inclusive ? 'minimum' : 'exclusiveMinimum', value: def.value }];
    case 'less_than':
      return [{ bound: def.inclusive ? 'maximum' : 'exclusiveMaximum', value: def.value }];
    case 'multiple_of':
      return [{ bound: 'multipleOf', value: def.value }];
    case 'min_length':
    case 'min_size':
    case 'max_length':
    case 'max_size':
      return [{ min: def.minimum, max: def.maximum }];
    case 'length_equals':
    case 'size_equals':
      return [{ min: def.length ?? def.size, max: def.length ?? def.size }];
    case 'number_format':
      return def.format.includes('int') ? [{ type: 'integer' }] : [];
    case 'string_format':
      return [
        {
          format: own(FORMAT_NAMES, def.format),
          pattern: (def.format !== 'nanoid' && own(FORMAT_PATTERNS, def.format)) || def.pattern?.source,
        },
      ];
    default:
      return [];
  }
}

function keywordsOf({ _zod: { def, values, pattern } }: Zod, translation: Translation): Translated {
  switch (def.type) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'null':
      return { type: def.type };
    case 'template_literal':
      return { type: 'string', pattern: pattern?.source };
    case 'date':
      return ANY_DATE;
    case 'bigint':
      return ANY_BIGINT;
    case 'undefined':
    case 'void':
      return exactly(undefined);
    case 'nan':
      return exactly(NaN);
    case 'symbol':
      return exactly(Symbol.for('sample'));
    case 'never':
    case 'enum':
    case 'literal':
      return literals([...(values ?? [])]);
    case 'object':
      return translation.object(def.shape, (part) => part._zod.optin !== undefined, def.catchall);
    case 'record':
      return translation.record(def.keyType, def.valueType, def.partial ? [] : [...(def.keyType._zod.values ?? [])]);
    case 'array':
      return { type: 'array', items: translation.of(def.element) };
    case 'tuple':
      return translation.tuple(def.items, def.rest);
    case 'set':
      return translation.set(def.valueType);
    case 'map':
      return translation.map(def.keyType, def.valueType);
    case 'union':
      return { anyOf: def.options.map(translation.of) };
    case 'intersection':
      return { allOf: [translation.of(def.left), translation.of(def.right)] };
    case 'nullable':
      return translation.orNull(def.innerType);
    case 'lazy':
      return translation.lazy(def.getter);
    case 'pipe':
      // What comes before a transform says nothing, so the schema after it is the better guess.
      return translation.around(def.in._zod.def.type === 'transform' ? def.out : def.in);
    case 'default':
      return { ...translation.around(def.innerType), default: def.defaultValue };
    default:
      return 'innerType' in def ? translation.around(def.innerType) : {};
  }
}

export const readZod: Reader = (part: Zod, translation) => {
  const { def } = part._zod;
  const checks = [...(def.check ? [def] : []), ...(def.checks ?? []).map((check) => check._zod.def)];
  const keywords = withRules(
    { ...keywordsOf(part, translation), description: part.description },
    checks.flatMap(rulesOf),
  );
  return [keywords, checks.length > 0 || Object.keys(keywords).length === 1 || def.type === 'pipe'];
};
