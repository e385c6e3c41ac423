import { referenceFields, type ReferenceOptions } from '../graph/documents.js';
import { Graph } from '../graph/graph.js';
import {
  conjunctsOf,
  createNode,
  inPlaceOf,
  isNode,
  pathOf,
  reach,
  refuseSchema,
  type Node,
  type Sub,
} from '../graph/node.js';
import { own } from '../json.js';
import { optionReader } from '../options.js';
import { isStandard, toJsonSchema, type Schema } from '../standard/standard.js';
import { rulePhrases, typePhrase } from './phrases.js';
import type { Dictionary, DictionaryEntry, DictionarySection } from './types.js';

/** A schema that is used in several places is listed in each, up to this many entries. After that, it is named. */
const MOST_REPEATED = 500;
const MOST_ENTRIES = 50_000;

const readOptions = optionReader('describeSchema', referenceFields);

interface Child {
  readonly name: string;
  readonly node: Node;
  readonly isRequired: boolean;
}

const noteOf = <Key extends keyof Node>(node: Node, key: Key) =>
  reach([node], conjunctsOf).find((part) => part[key] !== undefined)?.[key];

function joined(keyword: 'allOf' | 'anyOf', subs: readonly Sub[], near: Node): Node {
  const nodes = subs.filter(isNode).filter((sub) => Object.keys(sub).length > 0);
  if (nodes.length === 1) return nodes[0];
  const description = nodes.map((node) => noteOf(node, 'description')).find(Boolean);
  return createNode(nodes.length === 0 ? {} : { [keyword]: nodes, description }, { path: pathOf(near) });
}

/** The fields and items of a value, in any of its branches. */
function childrenIn(node: Node, at: string): Child[] {
  const always = reach([node], conjunctsOf);
  const possible = reach([node], (part) => inPlaceOf(part).filter((inner) => inner !== part.not && inner !== part.if));
  const dotted = (name: string) => (at === '' ? name : `${at}.${name}`);
  const names = new Set(possible.flatMap((part) => [...Object.keys(part.properties ?? {}), ...(part.required ?? [])]));
  const fields = [...names].flatMap((name) => {
    const [sure, maybe] = [always, possible].map((parts) => parts.flatMap((part) => own(part.properties, name) ?? []));
    if (sure.includes(false)) return [];
    const isRequired = always.some((part) => part.required?.includes(name));
    return {
      name: dotted(name),
      isRequired,
      node: sure.length > 0 ? joined('allOf', sure, node) : joined('anyOf', maybe, node),
    };
  });
  const others = possible.flatMap((part): [string, Sub | undefined][] => [
    ...Object.entries(part.patternProperties ?? {}).map(([pattern, sub]): [string, Sub] => [
      dotted(`/${pattern}/`),
      sub,
    ]),
    [dotted('*'), part.additionalProperties ?? part.unevaluatedProperties],
    ...(part.prefixItems ?? []).map((sub, index): [string, Sub] => [`${at}[${index}]`, sub]),
    [`${at}[]`, part.items],
  ]);
  const isTelling = (sub: Sub | undefined): sub is Node => isNode(sub) && Object.keys(sub).length > 0;
  return [
    ...fields,
    ...others.flatMap(([name, sub]) => (isTelling(sub) ? { name, node: sub, isRequired: false } : [])),
  ];
}

/** The fields of a schema, to any depth. */
export function sectionOf(root: Node, title: string): DictionarySection {
  const entries: DictionaryEntry[] = [];
  const listedAt = new Map<Node, string>();
  const shapesOf = (node: Node) =>
    reach([node], inPlaceOf).filter(
      (part) =>
        part.properties ?? part.items ?? part.prefixItems ?? part.patternProperties ?? part.additionalProperties,
    );
  const list = ({ name, node, isRequired }: Child, open: ReadonlyMap<Node, string>) => {
    if (entries.length > MOST_ENTRIES)
      refuseSchema('SCHEMA_TOO_LARGE', '#', `The schema has over ${MOST_ENTRIES} fields.`, 'Split it up.');
    const shapes = shapesOf(node);
    const seen = entries.length < MOST_REPEATED ? open : listedAt;
    const twin = shapes.length > 0 && shapes.every((shape) => seen.has(shape)) ? seen.get(shapes[0]) : undefined;
    const rules = twin === undefined ? rulePhrases(node) : [`the same as ${twin || 'the whole'}`];
    const description = noteOf(node, 'description') ?? noteOf(node, 'title');
    const entry = {
      name,
      type: typePhrase(node),
      isRequired,
      rules,
      description,
      example: noteOf(node, 'examples')?.[0],
    };
    // The list's own type names that of its items.
    if (!name.endsWith('[]') || rules.length > 0 || description) entries.push(entry);
    if (twin === undefined) descend(node, name, open);
  };
  const descend = (node: Node, name: string, open: ReadonlyMap<Node, string>) => {
    const shapes = shapesOf(node).map((shape) => [shape, name] as const);
    for (const [shape] of shapes) if (!listedAt.has(shape)) listedAt.set(shape, name);
    const inside = new Map([...open, ...shapes]);
    for (const child of childrenIn(node, name)) list(child, inside);
  };
  descend(root, '', new Map());
  const type = typePhrase(root);
  const rules = [...(type === 'object' || type === 'any' ? [] : [type]), ...rulePhrases(root)];
  return { title, description: noteOf(root, 'description'), rules, entries };
}

/** The data dictionary of a JSON Schema, or of a Zod, Valibot or ArkType schema. A text names a file or an entry of `schemas`. */
export function describeSchema(schema: Schema | string, options: ReferenceOptions = {}): Dictionary {
  const root = new Graph(readOptions(options)).read(isStandard(schema) ? toJsonSchema(schema) : schema);
  const title = noteOf(root, 'title') ?? (typeof schema === 'string' ? schema : 'Schema');
  return { title, sections: [sectionOf(root, title)] };
}
