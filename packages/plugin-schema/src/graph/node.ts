import { EventloomError } from '@eventloom/core';

export type JsonType = 'string' | 'integer' | 'number' | 'boolean' | 'object' | 'array' | 'null';
export const JSON_TYPES: readonly JsonType[] = ['string', 'integer', 'number', 'boolean', 'object', 'array', 'null'];

/** What a Zod, Valibot or ArkType schema says beyond the JSON Schema that it was translated to. */
export interface Native {
  /** The library's own object. */
  readonly source?: object;
  /** Its own check, which knows refinements. */
  readonly accepts?: (value: unknown) => boolean;
  /** Makes the library's value, such as a `Date`, from what the keywords describe. */
  readonly convert?: (value: never) => unknown;
  /** What `convert` makes. */
  readonly kind?: 'date' | 'bigint' | 'set' | 'map';
}

/** Symbols keep these from Ajv and from `JSON.stringify`. */
export const INFO = Symbol('info');
export const NATIVE = Symbol('native');

export interface NodeInfo {
  /** Rises with each node that is made. */
  readonly id: number;
  /** Where the user wrote it: `#/properties/price`. */
  readonly path: string;
  /** The object that the user wrote. */
  readonly source?: object | undefined;
  readonly native?: Native | undefined;
  /** Where `$ref` leads. */
  target?: Node;
}

/** `true` is written as a node without keywords. */
export type Sub = Node | false;

/** A schema of any draft, rewritten as draft 2020-12 with every reference resolved. */
export interface Node {
  [INFO]: NodeInfo;
  $ref?: string;
  type?: JsonType[];
  enum?: unknown[];
  const?: unknown;
  allOf?: Sub[];
  anyOf?: Sub[];
  oneOf?: Sub[];
  not?: Sub;
  if?: Sub;
  then?: Sub;
  else?: Sub;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  formatMinimum?: string;
  formatMaximum?: string;
  formatExclusiveMinimum?: string;
  formatExclusiveMaximum?: string;
  contentEncoding?: string;
  contentMediaType?: string;
  prefixItems?: Sub[];
  items?: Sub;
  contains?: Sub;
  minContains?: number;
  maxContains?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  unevaluatedItems?: Sub;
  properties?: Record<string, Sub>;
  patternProperties?: Record<string, Sub>;
  additionalProperties?: Sub;
  unevaluatedProperties?: Sub;
  propertyNames?: Sub;
  required?: string[];
  dependentRequired?: Record<string, string[]>;
  dependentSchemas?: Record<string, Sub>;
  minProperties?: number;
  maxProperties?: number;
  title?: string;
  description?: string;
  default?: unknown;
  examples?: unknown[];
  deprecated?: boolean;
  faker?: unknown;
  chance?: unknown;
}

export type Keywords = Omit<Node, typeof INFO>;

let nodeCount = 0;

export function createNode(keywords: Keywords, info: Omit<NodeInfo, 'id'>): Node {
  return { ...keywords, [INFO]: { ...info, id: nodeCount++ } };
}

export const pathOf = (node: Node): string => node[INFO].path;

export const isNode = (sub: Sub | undefined): sub is Node => Boolean(sub);

/** The schemas that always apply to the same value as `node`. */
export const conjunctsOf = (node: Node): Sub[] => [
  ...(node[INFO].target ? [node[INFO].target] : []),
  ...(node.allOf ?? []),
];

/** The schemas that may apply to the same value as `node`. */
export function inPlaceOf(node: Node): Node[] {
  const { anyOf = [], oneOf = [], dependentSchemas = {} } = node;
  const conditional = [node.not, node.if, node.then, node.else, ...Object.values(dependentSchemas)];
  return [...conjunctsOf(node), ...anyOf, ...oneOf, ...conditional].filter(isNode);
}

/** Every schema that is written in `node`, or that it refers to. */
export function childrenOf(node: Node): Node[] {
  const named = [node.properties, node.patternProperties].flatMap((subs = {}) => Object.values(subs));
  const others = [node.additionalProperties, node.unevaluatedProperties, node.propertyNames];
  const items = [...(node.prefixItems ?? []), node.items, node.contains, node.unevaluatedItems];
  return [...inPlaceOf(node), ...named, ...others, ...items].filter(isNode);
}

/** The nodes, and all that `next` leads to from them, each once. */
export function reach(nodes: readonly Node[], next: (node: Node) => readonly Sub[]): Node[] {
  const found = new Set(nodes);
  for (const node of found) for (const sub of next(node)) if (sub) found.add(sub);
  return [...found];
}

/** The properties that a schema speaks of, in any of its branches. */
export function propertyNamesOf(node: Node): string[] {
  const namesOf = ({ properties = {}, required = [], dependentRequired = {} }: Node) => [
    ...Object.keys(properties),
    ...required,
    ...Object.values(dependentRequired).flat(),
  ];
  return [...new Set(reach([node], inPlaceOf).flatMap(namesOf))];
}

export function refuseSchema(code: string, path: string, problem: string, remedy: string): never {
  throw new EventloomError(code, problem, { path, remedy });
}

/** A schema's pattern as a regular expression. Many in use are not valid in Unicode mode, which the drafts ask for. */
export function toRegExp(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u');
  } catch {
    return new RegExp(pattern);
  }
}
