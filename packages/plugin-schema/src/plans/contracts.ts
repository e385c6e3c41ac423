import { EventloomError } from '@eventloom/core';
import { problemOf } from '../builders/builder.js';
import {
  childrenOf,
  conjunctsOf,
  createNode,
  INFO,
  inPlaceOf,
  isNode,
  pathOf,
  propertyNamesOf,
  reach,
  type Keywords,
  type Node,
  type Sub,
} from '../graph/node.js';
import { isObject, own, show } from '../json.js';
import type { Inspector } from '../validation/inspector.js';
import { refusePlan, someOf, type PlanFormat, type Rule, type Rules, type Warn } from './rules.js';
import { tidied, withFieldsHolder } from './tidy.js';

/** What a plan asks of one version of an event, or of users or groups. */
export interface Contract extends Rule {
  readonly subject: 'event' | 'user' | 'group';
  /** The schema of its properties or traits, as an object. */
  readonly fields: Node;
  /** The schemas of a whole message, each with the key that holds the fields. They do not apply to flat rows. */
  readonly envelopes: readonly { readonly node: Node; readonly holder: string }[];
  /** Whether the schema describes no object, so that its value is the one field `data`. */
  readonly isWrapped: boolean;
}

/** A plan, read. The versions of an event are listed newest first. */
export interface Contracts {
  readonly events: ReadonlyMap<string, readonly Contract[]>;
  readonly user: Contract | undefined;
  readonly group: Contract | undefined;
}

export const WRAPPER = 'data';
const MESSAGE_KEYS =
  /^(?:properties|traits|context|integrations|channel|writeKey|event|name|type|version|(?:user|anonymous|message|group)Id|(?:originalT|t)imestamp|(?:sent|received)At)$/;
const SHARED_FILE = /(?:^|[/_.-])(?:base|common|shared|definitions|defs|types|global)(?:[/_.-]|$)/i;
const MOST_SHOWN = 20;

/** A node that the plan does not have, at the place of one that it does. */
export const nodeLike = (node: Node, keywords: Keywords): Node =>
  createNode(keywords, { ...node[INFO], target: keywords.$ref === undefined ? undefined : node[INFO].target });

export function propertyOf(root: Node, name: string): Node | undefined {
  const subs = reach([root], conjunctsOf)
    .map((part) => own(part.properties, name))
    .filter(isNode);
  return subs.length > 1 ? nodeLike(subs[0], { allOf: subs }) : subs.at(0);
}

function canBeObject(node: Node): boolean {
  const someCan = (branches?: Sub[]) => branches?.some((branch) => branch && canBeObject(branch)) ?? true;
  return reach([node], conjunctsOf).every(
    (part) =>
      (part.type?.includes('object') ?? true) &&
      (('const' in part ? [part.const] : part.enum)?.some(isObject) ?? true) &&
      someCan(part.anyOf) &&
      someCan(part.oneOf),
  );
}

/** Finds the fields, whether the schema describes them alone or a whole message. */
function contractOf(rule: Rule, root: Node, format: PlanFormat): Contract {
  const subject = rule.subject === 'common' ? 'event' : rule.subject;
  const known = {
    ...rule,
    subject,
    description: rule.description ?? root.description,
    envelopes: [],
    isWrapped: false,
  };
  if (!canBeObject(root)) {
    const fields = nodeLike(root, { type: ['object'], properties: { [WRAPPER]: root }, required: [WRAPPER] });
    return { ...known, fields, isWrapped: true };
  }
  const names = propertyNamesOf(root);
  const usual = rule.subject === 'user' || rule.subject === 'group' ? ['traits', 'properties'] : ['properties'];
  const holders = usual.flatMap((key) => {
    const node = propertyOf(root, key);
    return node && canBeObject(node) ? { key, node } : [];
  });
  const holder = holders.find(({ node }) => propertyNamesOf(node).length > 0) ?? holders.at(0);
  const isSentAsMessages = format === 'segment' || format === 'rudderstack' || format === 'avo';
  const isMessage = holder
    ? names.every((name) => MESSAGE_KEYS.test(name)) || (isSentAsMessages && names.includes('context'))
    : isSentAsMessages && names.length > 0 && names.every((name) => name === 'context' || name === 'traits');
  if (!isMessage) return { ...known, fields: root };
  const envelopes = [{ node: root, holder: holder?.key ?? usual[0] }];
  return { ...known, fields: holder?.node ?? nodeLike(root, {}), envelopes };
}

/** Each schema may forbid what it does not list, so each is told of the other's fields. */
function withCommon(event: Contract, common: Contract): Contract {
  function opened(node: Node, other: Node): Node {
    const allowed = Object.fromEntries(propertyNamesOf(other).map((name) => [name, nodeLike(other, {})]));
    const open = (part: Node): Node => {
      const { $ref: _, allOf: __, ...keywords } = part;
      const inner = conjunctsOf(part).map((sub) => sub && open(sub));
      const isClosed = 'additionalProperties' in part || 'unevaluatedProperties' in part;
      return nodeLike(part, {
        ...keywords,
        ...(inner.length > 0 && { allOf: inner }),
        ...(isClosed && { properties: { ...allowed, ...part.properties } }),
      });
    };
    return open(node);
  }
  const allOf = [opened(event.fields, common.fields), opened(common.fields, event.fields)];
  return { ...event, fields: nodeLike(event.fields, { allOf }), envelopes: [...event.envelopes, ...common.envelopes] };
}

/** Does something for each rule, and refuses the plan with the mistakes of all. */
export function forEachRule<Item extends Rule, Result>(
  rules: readonly Item[],
  action: (rule: Item) => Result,
): Result[] {
  const mistakes: { line: string; cause: EventloomError }[] = [];
  const results = rules.flatMap((rule) => {
    try {
      return [action(rule)];
    } catch (cause) {
      if (!(cause instanceof EventloomError)) throw cause;
      mistakes.push({ cause, line: `${rule.path} (${show(rule.name)}): ${problemOf(cause)}` });
      return [];
    }
  });
  if (mistakes.length === 0) return results;
  const [{ line, cause }] = mistakes;
  if (mistakes.length === 1) throw new EventloomError('PLAN_INVALID', line, { cause, remedy: cause.remedy });
  const lines = mistakes.slice(0, MOST_SHOWN).map((one) => `\n  - ${one.line} ${one.cause.remedy ?? ''}`);
  return refusePlan(`The plan has ${mistakes.length} mistakes:${lines.join('')}`, 'Correct them in the plan.');
}

/** Files that only hold definitions, or that other files use for a property or as their base, are no events. */
function withoutParts(roots: readonly (readonly [Rule, Node])[], warn: Warn): (readonly [Rule, Node])[] {
  const fileOf = (node: Node) => pathOf(node).split('#')[0];
  const [asProperty, asBase] = [new Set<string>(), new Set<string>()];
  for (const [, root] of roots) {
    const inPlace = new Set(reach([root], inPlaceOf).map(fileOf));
    for (const node of reach([root], childrenOf)) {
      if (fileOf(node) === fileOf(root)) continue;
      (inPlace.has(fileOf(node)) || !pathOf(node).endsWith('#') ? asBase : asProperty).add(fileOf(node));
    }
  }
  const isPart = ([{ path, version }, root]: readonly [Rule, Node]) => {
    const isLibrary = ['definitions', '$defs'].some((keyword) => keyword in (root[INFO].source ?? {}));
    if (version !== undefined) return false;
    if (isLibrary && propertyNamesOf(root).length === 0) return true;
    return asProperty.has(fileOf(root)) || (asBase.has(fileOf(root)) && SHARED_FILE.test(path));
  };
  const parts = roots.filter(isPart);
  if (parts.length > 0)
    warn(`These are read as parts of other schemas, and not as events: ${someOf(parts.map(([{ path }]) => path))}.`);
  return roots.filter((root) => !parts.includes(root));
}

const newestFirst = (versions: readonly Contract[]) =>
  versions.toSorted((a, b) => (b.version ?? '').localeCompare(a.version ?? '', 'en', { numeric: true }));

export function readContracts({ format, rules, documents }: Rules, inspector: Inspector, warn: Warn): Contracts {
  const roots = forEachRule(rules, (rule) => {
    const root = inspector.read(documents ? rule.schema : tidied(withFieldsHolder(rule.schema)));
    // Ajv passes over this name, so its rules would not be checked.
    const odd = reach([root], childrenOf).find(({ properties = {} }) => Object.hasOwn(properties, '__proto__'));
    if (odd) refusePlan('The name `__proto__` is reserved.', 'Rename the property.', pathOf(odd));
    return [rule, root] as const;
  });
  const kept = format === 'schemas' ? withoutParts(roots, warn) : roots;
  const about = (subject: Rule['subject']) =>
    kept.filter(([rule]) => rule.subject === subject).map(([rule, root]) => contractOf(rule, root, format));
  const [user, group, common] = (['user', 'group', 'common'] as const).map((subject) => {
    const ranked = newestFirst(about(subject));
    const losers = ranked.slice(1).map(({ path }) => path);
    if (losers.length > 0) warn(`${ranked[0].path} wins over other rules for the same thing: ${someOf(losers)}.`);
    return ranked.at(0);
  });
  const events = new Map<string, Contract[]>();
  for (const event of about('event')) {
    const others = events.get(event.name) ?? [];
    const twin = others.find(({ version }) => version === event.version);
    if (twin) warn(`${event.path} repeats the event ${show(event.name)} of ${twin.path}. A row may fit either.`);
    events.set(event.name, newestFirst([common ? withCommon(event, common) : event, ...others]));
  }
  if (events.size === 0 && !user && !group) refusePlan('The plan has no events.', 'Check that it is the whole export.');
  return { events, user, group };
}
