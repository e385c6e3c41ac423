import { own } from '../json.js';
import { FORMAT_NAMES, FORMAT_PATTERNS, instanceOf, literals, withRules } from './translation.js';
import type { Reader, Rule, Translated, Translation } from './translation.js';
import { sharedKeywords } from './zod-shared.js';

/** The parts of Zod 4's core that it documents for tools. Each type sets only its own. */
interface Zod {
  readonly meta?: () => Record<string, unknown> | undefined;
  readonly _zod: {
    readonly def: Definition;
    readonly bag: { readonly Class?: unknown };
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
    readonly protocol?: RegExp;
    readonly hostname?: RegExp;
    /** What a codec does between its two schemas. */
    readonly transform?: unknown;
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

function urlPattern({ protocol, hostname }: Definition): string | undefined {
  const inner = (expression: RegExp) => `(?:${expression.source.replace(/^\^|\$$/g, '')})`;
  return (
    (protocol ?? hostname) && `^${inner(protocol ?? /https/)}://${inner(hostname ?? /www\.example\.com/)}/[a-z/]*$`
  );
}

function pipeOf({ in: first, out: second, transform }: Definition, translation: Translation): Translated {
  const [type, nextType] = [first._zod.def.type, second._zod.def.type];
  // What comes before a transform says nothing, so the schema after it is the better guess.
  if (type === 'transform') return translation.around(second);
  const isOneValue = !transform && type === nextType && (type === 'string' || type === 'number');
  return { allOf: (isOneValue ? [first, second] : [first]).map(translation.of) };
}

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
          pattern:
            (def.format !== 'nanoid' && own(FORMAT_PATTERNS, def.format)) || (urlPattern(def) ?? def.pattern?.source),
        },
      ];
    default:
      return [];
  }
}

function keywordsOf({ _zod: { def, values, pattern, bag } }: Zod, translation: Translation): Translated {
  switch (def.type) {
    case 'template_literal':
      return { type: 'string', pattern: pattern?.source };
    case 'enum':
    case 'literal':
      return literals([...(values ?? [])]);
    case 'object':
      return translation.object(def.shape, (part) => part._zod.optin !== undefined, def.catchall);
    case 'record':
      return translation.record(def.keyType, def.valueType, def.partial ? [] : [...(def.keyType._zod.values ?? [])]);
    case 'array':
      return { type: 'array', items: translation.of(def.element) };
    case 'pipe':
      return pipeOf(def, translation);
    case 'custom':
      return instanceOf(bag.Class);
    case 'default':
      return { ...translation.around(def.innerType), default: def.defaultValue };
    default:
      return (
        sharedKeywords(def.type, def, translation) ?? ('innerType' in def ? translation.around(def.innerType) : {})
      );
  }
}

export const readZod: Reader = (part: Zod, translation) => {
  const { def } = part._zod;
  const checks = [...(def.check ? [def] : []), ...(def.checks ?? []).map((check) => check._zod.def)];
  const shape = keywordsOf(part, translation);
  const { title, description, examples, faker, chance } = part.meta?.() ?? {};
  const keywords = withRules({ ...shape, title, description, examples, faker, chance }, checks.flatMap(rulesOf));
  return [keywords, checks.length > 0 || Object.keys(shape).length === 0 || def.type === 'pipe'];
};
