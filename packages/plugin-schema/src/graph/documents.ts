import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { field, type OutputOf } from '@eventloom/core';
import { isList, isObject, own, step, type JsonObject } from '../json.js';
import { loadMetaSchema } from '../libraries.js';
import { declaredDraft, draftField, type Draft } from './drafts.js';
import { refuseSchema } from './node.js';
import { isFile, readSchemaFile } from './schema-file.js';

/** A JSON Schema, of any draft. */
export type JsonSchema = object | boolean;

/** How a schema is read, and where its references lead. */
export interface ReferenceOptions {
  /** By default, the one that `$schema` names. Without either, the keywords of every draft count. */
  readonly draft?: Draft | undefined;
  /** Schemas that `$ref` may name: by URI or name, or as a list of schemas that have an `$id`. */
  readonly schemas?: Readonly<Record<string, JsonSchema>> | readonly JsonSchema[] | undefined;
  /** The folder that references to files start from. By default, the working directory. */
  readonly baseDir?: string | undefined;
  /** Reads a file that `$ref` names, for formats other than JSON and YAML. */
  readonly readFile?: ((path: string) => unknown) | undefined;
}

export const referenceFields = {
  draft: draftField,
  schemas: field.optional(
    field.either({ list: field.list(field.value<JsonSchema>()), object: field.record(field.value<JsonSchema>()) }),
  ),
  baseDir: field.optional(field.text()),
  readFile: field.optional(field.callback<(path: string) => unknown>()),
};

export type ReferenceSettings = {
  readonly [Key in keyof typeof referenceFields]?: OutputOf<(typeof referenceFields)[Key]>;
};

/** A schema with an identifier of its own, or a whole document. */
export interface Resource {
  readonly uri: string;
  /** Where its document came from. */
  readonly location: string;
  readonly draft: Draft | undefined;
  readonly dynamicAnchors: Map<string, Place>;
}

export interface Place {
  readonly schema: unknown;
  readonly path: string;
  readonly resource: Resource;
}

const HOLDS_DATA = new Set(['enum', 'const', 'default', 'examples']);
const HOLDS_NAMES = new Set([
  'properties',
  'patternProperties',
  'definitions',
  '$defs',
  'dependencies',
  'dependentSchemas',
]);
export const MOST_LEVELS = 300;

/** A reference as an absolute URI and a fragment. */
function split(reference: string, base: string): [uri: string, fragment: string] {
  const [target, fragment = ''] = reference.split(/#(.*)/s);
  return [target === '' ? base : URL.canParse(target, base) ? new URL(target, base).href : target, fragment];
}

function decode(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

export function igluUriOf({ self }: JsonObject): string | undefined {
  const parts = isObject(self) ? [self.vendor, self.name, self.format, self.version] : [undefined];
  return parts.every((part) => typeof part === 'string') ? `iglu:${parts.join('/')}` : undefined;
}

/** Every document that a schema may refer to, with the identifiers and anchors in each. It never uses the network. */
export class Documents {
  readonly #places = new Map<string, Place>();
  readonly #resources = new WeakMap<object, Resource>();
  readonly #folder: string;
  /** The place that names and paths given by the user are relative to. */
  readonly origin: Place;

  constructor(private readonly settings: ReferenceSettings) {
    const { schemas = [], baseDir = '.', draft } = settings;
    const uri = (this.#folder = pathToFileURL(`${resolve(baseDir)}/`).href);
    this.origin = { schema: true, path: '#', resource: { uri, location: uri, draft, dynamicAnchors: new Map() } };
    for (const [key, schema] of Object.entries(schemas)) {
      const id = isObject(schema) ? (schema.$id ?? schema.id ?? igluUriOf(schema)) : undefined;
      const name = isList(schemas) ? id : key;
      if (typeof name === 'string') this.add(schema, name);
      else
        refuseSchema('SCHEMA_INVALID', `schemas[${key}]`, 'It has no `$id`.', 'Give it one, or list schemas by name.');
    }
  }

  /** Adds a document. The one without a name is the schema in hand. */
  add(schema: unknown, name = '', location = split(name, this.#folder)[0]): Place {
    const given = this.settings.draft;
    const draft = name === '' ? (given ?? declaredDraft(schema)) : (declaredDraft(schema) ?? given);
    const resource = { uri: location, location, draft, dynamicAnchors: new Map<string, Place>() };
    const written = { schema, path: `${name.replace(/#$/, '')}#`, resource };
    this.#index(written, new Set(), 0);
    const place = this.enter(written);
    for (const uri of [location, name, isObject(schema) && igluUriOf(schema)]) if (uri) this.#places.set(uri, place);
    return place;
  }

  /** The place with the resource that its schema opens, if it opens one. */
  enter(place: Place): Place {
    const resource = isObject(place.schema) && this.#resources.get(place.schema);
    return resource ? { ...place, resource } : place;
  }

  resolve(reference: string, from: Place): Place {
    const { uri: base, location } = from.resource;
    const [uri, fragment] = split(reference, base);
    const [nearby] = split(reference, location);
    // A stray `id` moves the base by accident, so a reference is also tried against the document's own location.
    const found =
      this.#find(this.#places.get(uri), fragment) ??
      this.#find(this.#places.get(nearby) ?? this.#places.get(reference.split('#')[0]), fragment) ??
      this.#find(this.#load(uri) ?? this.#load(nearby), fragment);
    if (found) return found;
    const remedy =
      /^https?:/.test(uri) && !this.#places.has(uri)
        ? 'Nothing is fetched from the network. Pass that schema in `schemas`, or refer to a file.'
        : 'Correct the reference, or pass that schema in `schemas`.';
    return refuseSchema('SCHEMA_REF_UNKNOWN', from.path, `The reference "${reference}" leads nowhere.`, remedy);
  }

  #load(uri: string): Place | undefined {
    if (this.#places.has(uri)) return undefined;
    const metaSchema = loadMetaSchema(uri);
    if (metaSchema) return this.add(metaSchema, uri);
    if (!uri.startsWith('file:///') || /^file:\/{4}|%2f/i.test(uri)) return undefined;
    const path = fileURLToPath(uri);
    if (!isFile(path)) return undefined;
    const name = uri.startsWith(this.#folder) ? decode(uri.slice(this.#folder.length)) : path;
    return this.add((this.settings.readFile ?? readSchemaFile)(path), name, uri);
  }

  #find(root: Place | undefined, fragment: string): Place | undefined {
    if (!root || fragment === '') return root;
    if (!fragment.startsWith('/')) return this.#places.get(`${root.resource.uri}#${decode(fragment)}`);
    let place = root;
    for (const token of fragment.slice(1).split('/')) {
      const key = decode(token).replaceAll('~1', '/').replaceAll('~0', '~');
      const holder = place.schema;
      const schema = isList(holder) ? holder[Number(key)] : isObject(holder) ? own(holder, key) : undefined;
      if (schema === undefined) return undefined;
      place = this.enter({ schema, path: place.path + step(key), resource: place.resource });
    }
    return place;
  }

  #index(given: Place, seen: Set<unknown>, level: number): void {
    const { schema, path } = given;
    if (!isObject(schema) || seen.has(schema)) return;
    if (level > MOST_LEVELS) refuseDepth(path);
    seen.add(schema);
    const place = this.#identify(schema, given);
    for (const [keyword, inner] of Object.entries(schema)) {
      if (HOLDS_DATA.has(keyword) || typeof inner !== 'object' || inner === null) continue;
      const visit = (sub: unknown, at: string) => this.#index({ ...place, schema: sub, path: at }, seen, level + 1);
      if (!isList(inner) && !HOLDS_NAMES.has(keyword)) visit(inner, path + step(keyword));
      else for (const [key, sub] of Object.entries(inner)) visit(sub, path + step(keyword) + step(key));
    }
  }

  #identify(schema: JsonObject, given: Place): Place {
    const outer = given.resource;
    const id = schema.$id ?? (outer.draft === '4' || outer.draft === undefined ? schema.id : undefined);
    const [uri, fragment] = split(typeof id === 'string' ? id : '', outer.uri);
    const draft = given.path.endsWith('#') ? outer.draft : (declaredDraft(schema) ?? outer.draft);
    const resource = uri === outer.uri ? outer : { ...outer, uri, draft, dynamicAnchors: new Map<string, Place>() };
    const place = { ...given, resource };
    if (resource !== outer) {
      this.#resources.set(schema, resource);
      this.#places.set(uri, place);
    }
    for (const anchor of [fragment, schema.$anchor, schema.$dynamicAnchor]) {
      if (typeof anchor === 'string' && anchor !== '') this.#places.set(`${uri}#${anchor}`, place);
    }
    const dynamic = schema.$recursiveAnchor === true ? '' : schema.$dynamicAnchor;
    if (typeof dynamic === 'string') resource.dynamicAnchors.set(dynamic, place);
    return place;
  }
}

export function refuseDepth(path: string): never {
  const problem = `The schema is nested over ${MOST_LEVELS} levels deep.`;
  return refuseSchema('SCHEMA_TOO_LARGE', `${path.slice(0, 80)}…`, problem, 'Flatten it.');
}
