import { isList, isObject, mapValues, show, step, type JsonObject } from '../json.js';
import { Documents, MOST_LEVELS, refuseDepth, type Place, type ReferenceSettings } from './documents.js';
import { HOLDS_LIST, HOLDS_NAMED, HOLDS_ONE, readKeywords, type Dialect } from './keywords.js';
import { refuseLoops } from './loops.js';
import { createNode, INFO, NATIVE, refuseSchema, type Native, type Node, type Sub } from './node.js';

/** The outermost place of each dynamic anchor on the way to a schema. */
type Scope = ReadonlyMap<string, Place>;

const MOST_NODES = 20_000;

/** The name by which `$ref`, and Ajv, know a node that is referred to. */
export const keyOf = (node: Node) => `s${node[INFO].id}`;

function widen(scope: Scope, { resource }: Place): Scope {
  const added = [...resource.dynamicAnchors].filter(([name]) => !scope.has(name));
  return added.length === 0 ? scope : new Map([...scope, ...added]);
}

/**
 * Rewrites schemas of any draft as nodes. A `$ref` then names its target absolutely, so that Ajv can compile any node
 * on its own, and documents of different drafts can refer to one another.
 */
export class Graph {
  /** The nodes that are referred to, in the order of their making. */
  readonly targets: Node[] = [];
  /** Whether any node has `unevaluatedProperties` or `unevaluatedItems`. */
  hasUnevaluated = false;
  readonly #documents: Documents;
  readonly #known = new Map<unknown, Map<string, Node>>();
  /** Targets wait here, so that a long chain of references takes no stack. */
  #pending: (() => void)[] = [];
  #made: Node[] = [];

  constructor(
    settings: ReferenceSettings,
    private readonly dialect: Dialect = {},
  ) {
    this.#documents = new Documents(settings);
  }

  /** The node of a schema, or of a reference to one: a registered name or a file, perhaps with a fragment. */
  read(schema: unknown): Node {
    const documents = this.#documents;
    const place = typeof schema === 'string' ? documents.resolve(schema, documents.origin) : documents.add(schema);
    const targetCount = this.targets.length;
    [this.#pending, this.#made] = [[], []];
    try {
      const root = this.#target(place, new Map());
      for (const fill of this.#pending) fill();
      refuseLoops(this.#made);
      return root;
    } catch (error) {
      // A half-filled node would accept anything at the next call.
      this.targets.length = targetCount;
      this.#known.clear();
      throw error;
    }
  }

  #create({ schema, path }: Place): Node {
    if (this.#made.length >= MOST_NODES) {
      refuseSchema('SCHEMA_TOO_LARGE', '#', `The schema has over ${MOST_NODES} parts.`, 'Split it up.');
    }
    const written: { [NATIVE]?: Native } | undefined = isObject(schema) ? schema : undefined;
    const native = written?.[NATIVE];
    const node = createNode({}, { path, native, source: native?.source ?? written });
    this.#made.push(node);
    return node;
  }

  #target(place: Place, outer: Scope): Node {
    const scope = widen(outer, place);
    const signature = [...scope].map(([name, { path }]) => name + path).join();
    const variants = this.#known.get(place.schema) ?? new Map<string, Node>();
    const known = variants.get(signature);
    if (known) return known;
    const node = this.#create(place);
    if (isObject(place.schema)) this.#known.set(place.schema, variants.set(signature, node));
    this.targets.push(node);
    this.#pending.push(() => this.#fill(node, place, scope, []));
    return node;
  }

  #refer(node: Node, target: Node): Node {
    node[INFO].target = target;
    node.$ref = keyOf(target);
    return node;
  }

  #sub(place: Place, scope: Scope, ancestors: readonly unknown[]): Sub {
    if (place.schema === false) return false;
    // An object that holds itself becomes a reference.
    if (ancestors.includes(place.schema)) {
      return this.#refer(this.#create({ ...place, schema: true }), this.#target(place, scope));
    }
    const node = this.#create(place);
    this.#fill(node, place, widen(scope, place), ancestors);
    return node;
  }

  #fill(node: Node, place: Place, scope: Scope, ancestors: readonly unknown[]): void {
    const { schema, path, resource } = place;
    if (schema === false) node.allOf = [false];
    if (typeof schema === 'boolean') return;
    if (!isObject(schema)) {
      refuseSchema('SCHEMA_INVALID', path, `A schema cannot be ${show(schema)}.`, 'Give an object, true or false.');
    }
    if (ancestors.length > MOST_LEVELS) refuseDepth(path);
    const { $ref, $dynamicRef, $recursiveRef, ...keywords } = readKeywords(schema, resource.draft, path, this.dialect);
    const lineage = [...ancestors, schema];
    const sub = (inner: unknown, at: string) =>
      this.#sub(this.#documents.enter({ schema: inner, path: path + at, resource }), scope, lineage);
    const read = mapValues(keywords, (value, keyword) => {
      const at = step(writtenName(keyword, schema));
      if (HOLDS_ONE.includes(keyword)) return sub(value, at);
      if (HOLDS_LIST.includes(keyword) && isList(value)) return value.map((inner, i) => sub(inner, at + step(i)));
      if (!HOLDS_NAMED.includes(keyword) || !isObject(value)) return value;
      return mapValues(value, (inner, name) => sub(inner, at + step(name)));
    });
    Object.assign(node, read);
    this.hasUnevaluated ||= 'unevaluatedProperties' in node || 'unevaluatedItems' in node;
    if (typeof $ref === 'string') this.#refer(node, this.#target(this.#documents.resolve($ref, place), scope));
    const dynamic = $dynamicRef ?? $recursiveRef;
    if (typeof dynamic !== 'string') return;
    const first = this.#documents.resolve(dynamic, place);
    const anchor = dynamic.split('#')[1] ?? '';
    const isDynamic = first.resource.dynamicAnchors.get(anchor)?.schema === first.schema;
    const target = this.#target((isDynamic && scope.get(anchor)) || first, scope);
    node.allOf = [...(node.allOf ?? []), this.#refer(this.#create({ ...place, schema: true }), target)];
  }
}

/** What the user called a keyword, so that paths lead to what they wrote. */
function writtenName(keyword: string, schema: JsonObject): string {
  if (isList(schema.items) && keyword === 'items') return 'additionalItems';
  if (isList(schema.items) && keyword === 'prefixItems') return 'items';
  return keyword === 'dependentSchemas' && !(keyword in schema) ? 'dependencies' : keyword;
}
