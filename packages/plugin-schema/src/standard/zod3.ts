import { own } from '../json.js';
import { escaped, FORMAT_NAMES, FORMAT_PATTERNS, literals, withRules } from './translation.js';
import type { Reader, Rule, Translated, Translation } from './translation.js';
import { sharedKeywords } from './zod-shared.js';

interface Check {
  readonly kind: string;
  readonly value: number;
  readonly inclusive?: boolean;
  readonly regex?: RegExp;
  readonly version?: string;
}

/** What Zod 3 keeps in `_def`. Each type sets only its own. */
interface Zod {
  readonly _def: Record<'innerType' | 'type' | 'keyType' | 'valueType' | 'left' | 'right' | 'in' | 'schema', Zod> &
    Partial<Record<'minLength' | 'maxLength' | 'exactLength' | 'minSize' | 'maxSize', { value: number } | null>> & {
      readonly typeName: string;
      readonly description?: string;
      readonly checks?: readonly Check[];
      readonly value: unknown;
      readonly values: Record<string, unknown>;
      readonly shape: () => Record<string, Zod>;
      readonly options: readonly Zod[];
      readonly items: readonly Zod[];
      readonly rest: Zod | null;
      readonly getter: () => Zod;
    };
}

function ruleOf({ kind, value, inclusive = true, regex, version }: Check, isText: boolean): Rule {
  if (kind === 'min') return isText ? { min: value } : { bound: inclusive ? 'minimum' : 'exclusiveMinimum', value };
  if (kind === 'max') return isText ? { max: value } : { bound: inclusive ? 'maximum' : 'exclusiveMaximum', value };
  if (kind === 'length') return { min: value, max: value };
  if (kind === 'multipleOf') return { bound: kind, value };
  if (kind === 'int') return { type: 'integer' };
  const text = escaped(value);
  const patterns = {
    ...FORMAT_PATTERNS,
    startsWith: `^${text}.*`,
    endsWith: `.*${text}$`,
    includes: text,
    time: '^1\\d:[0-5]\\d:[0-5]\\d$',
  };
  return {
    format: version === 'v6' ? 'ipv6' : own(FORMAT_NAMES, kind),
    pattern: regex?.source ?? own<string>(patterns, kind),
  };
}

function keywordsOf({ _def: def }: Zod, type: string, translation: Translation): Translated {
  switch (type) {
    case 'literal':
      return literals([def.value]);
    case 'enum':
    case 'nativeenum':
      return literals(Object.values(def.values));
    case 'object':
      return translation.object(def.shape(), (part) => /Optional|Default/.test(part._def.typeName));
    case 'record':
      return translation.record(def.keyType, def.valueType);
    case 'array':
      return { type, items: translation.of(def.type) };
    default: {
      const inner = [def.innerType, def.schema, def.in, def.type].find(Boolean);
      return sharedKeywords(type, def, translation) ?? (inner ? translation.around(inner) : {});
    }
  }
}

export const readZod3: Reader = (part: Zod, translation) => {
  const { typeName, description, checks = [], minLength, maxLength, exactLength, minSize, maxSize } = part._def;
  const type = typeName.slice('Zod'.length).toLowerCase();
  const size = { min: (exactLength ?? minLength ?? minSize)?.value, max: (exactLength ?? maxLength ?? maxSize)?.value };
  const rules = [
    ...checks.map((check) => ruleOf(check, type === 'string')),
    ...(type === 'array' || type === 'set' ? [size] : []),
  ];
  const keywords = withRules({ ...keywordsOf(part, type, translation), description }, rules);
  return [keywords, checks.length > 0 || ['effects', 'pipeline', 'nativeenum'].includes(type)];
};
