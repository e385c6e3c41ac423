import { isList, own } from '../json.js';
import { escaped, FORMAT_NAMES, FORMAT_PATTERNS, instanceOf, literals, PLAIN_TYPES, withRules } from './translation.js';
import type { Reader, Rule, Translated, Translation } from './translation.js';

interface Action {
  readonly kind: string;
  readonly type: string;
  readonly requirement?: unknown;
  readonly description?: string;
}

/** The public properties of Valibot's schemas. Each type sets only its own. */
type Valibot = Record<'wrapped' | 'item' | 'key' | 'value', object> & {
  readonly type: string;
  readonly pipe?: readonly (Action & { readonly pipe?: Valibot['pipe'] })[];
  readonly literal: unknown;
  readonly class: unknown;
  readonly options: readonly object[];
  readonly entries: Record<string, { readonly type: string }>;
  readonly items: readonly object[];
  readonly rest?: { readonly type: string };
  readonly getter: () => object;
};

const BOUNDS = {
  ...{ min_value: 'minimum', max_value: 'maximum', multiple_of: 'multipleOf' },
  ...{ gt_value: 'exclusiveMinimum', lt_value: 'exclusiveMaximum' },
};

function rulesOf({ type, requirement }: Action): Rule[] {
  const bound = own<string>(BOUNDS, type);
  if (bound) return [{ bound, value: requirement }];
  const [, side] = /^(min_|max_|)(?:length|size|entries|bytes|graphemes)$/.exec(type) ?? [];
  if (side !== undefined)
    return [{ min: side === 'max_' ? undefined : requirement, max: side === 'min_' ? undefined : requirement }];
  if (type === 'non_empty') return [{ min: 1 }];
  if (type === 'integer' || type === 'safe_integer') return [{ type: 'integer' }];
  if (type === 'value' || type === 'values') return [literals(isList(requirement) ? requirement : [requirement])];
  const text = escaped(requirement);
  const patterns = { ...FORMAT_PATTERNS, starts_with: `^${text}.*`, ends_with: `.*${text}$`, includes: text };
  const pattern = own<string>(patterns, type) ?? (requirement instanceof RegExp ? requirement.source : undefined);
  // `includes` is about the characters of a text, or the items of a list.
  return [
    { format: own(FORMAT_NAMES, type), pattern, contains: type === 'includes' ? literals([requirement]) : undefined },
  ];
}

function keywordsOf(part: Valibot, translation: Translation): Translated {
  const type = part.type.replace(/^(loose|strict)_|_with_rest$/, '');
  switch (type) {
    case 'instance':
      return instanceOf(part.class);
    case 'literal':
      return literals([part.literal]);
    case 'enum':
    case 'picklist':
      return literals(part.options);
    case 'object':
      return translation.object(part.entries, (entry) => /^(exact_)?optional|nullish/.test(entry.type), part.rest);
    case 'record':
      return translation.record(part.key, part.value);
    case 'array':
      return { type, items: translation.of(part.item) };
    case 'tuple':
      return translation.tuple(part.items, part.rest);
    case 'set':
      return translation.set(part.value);
    case 'map':
      return translation.map(part.key, part.value);
    case 'union':
    case 'variant':
      return { anyOf: part.options.map(translation.of) };
    case 'intersect':
      return { allOf: part.options.map(translation.of) };
    case 'nullable':
    case 'nullish':
      return translation.orNull(part.wrapped);
    case 'lazy':
      return translation.lazy(part.getter);
    default:
      return 'wrapped' in part ? translation.around(part.wrapped) : (own(PLAIN_TYPES, type) ?? {});
  }
}

export const readValibot: Reader = (part: Valibot, translation) => {
  const actions = (part.pipe?.slice(1) ?? []).flatMap((action) => action.pipe ?? action);
  // Checks after a transform are about its output.
  const end = actions.findIndex(
    ({ kind, type }) => kind === 'transformation' && !/^(trim|to_.*_case|brand|readonly)/.test(type),
  );
  const checks = actions.slice(0, end < 0 ? undefined : end + 1).filter(({ kind }) => kind !== 'metadata');
  const description = actions.find((action) => action.description)?.description;
  const keywords = part.pipe ? translation.around(part.pipe[0]) : keywordsOf(part, translation);
  const rules = checks.flatMap(rulesOf);
  return [
    withRules({ ...keywords, description }, rules),
    part.pipe !== undefined || /^(custom|instance|non_)/.test(part.type),
  ];
};
