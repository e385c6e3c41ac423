import { own } from '../json.js';
import { PLAIN_TYPES, type Translated, type Translation } from './translation.js';

/** The parts of a definition that Zod 3 and 4 name alike. Each type sets only its own. */
type SharedDefinition = Record<'innerType' | 'keyType' | 'valueType' | 'left' | 'right', object> & {
  readonly options: readonly object[];
  readonly items: readonly object[];
  readonly rest: object | null;
  readonly getter: () => object;
};

/** The keywords of a type that both versions define alike, if `type` is one. */
export function sharedKeywords(type: string, def: SharedDefinition, translation: Translation): Translated | undefined {
  switch (type) {
    case 'tuple':
      return translation.tuple(def.items, def.rest);
    case 'set':
      return translation.set(def.valueType);
    case 'map':
      return translation.map(def.keyType, def.valueType);
    case 'union':
    case 'discriminatedunion':
      return { anyOf: def.options.map(translation.of) };
    case 'intersection':
      return { allOf: [translation.of(def.left), translation.of(def.right)] };
    case 'nullable':
      return translation.orNull(def.innerType);
    case 'lazy':
      return translation.lazy(def.getter);
    default:
      return own(PLAIN_TYPES, type);
  }
}
