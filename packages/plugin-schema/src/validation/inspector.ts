import type { FuncKeywordDefinition, SchemaValidateFunction } from 'ajv';
import { matcherOf } from '../builders/matcher.js';
import { Graph } from '../graph/graph.js';
import { codeOptions, Judge, toViolation, type Violation } from '../graph/judge.js';
import { childrenOf, reach, toRegExp, type Node } from '../graph/node.js';
import { own, show } from '../json.js';
import { loadLanguages } from '../libraries.js';
import { removeExtraKeys } from './extra-keys.js';
import type { KeywordCheck, ValidatorSettings } from './settings.js';

const TOO_DEEP: Violation = {
  path: '',
  schemaPath: '#',
  keyword: 'depth',
  message: 'is nested too deeply to check, or holds itself',
  params: {},
};

/** Runs a check that recurses through a value. */
export function withinStack(check: () => Violation[]): Violation[] {
  try {
    return check();
  } catch (error) {
    if (error instanceof RangeError && /call stack/i.test(error.message)) return [TOO_DEEP];
    throw error;
  }
}

export function reworded(violation: Violation, { messages }: ValidatorSettings): Violation {
  const wording = own(messages, violation.keyword);
  if (wording === undefined) return violation;
  if (typeof wording === 'function') return { ...violation, message: wording(violation) };
  const message = wording.replace(/\{(\w+)\}/g, (whole, name: string) => {
    const param = own(violation.params, name);
    return param === undefined ? whole : typeof param === 'string' ? param : show(param);
  });
  return { ...violation, message };
}

function toKeyword([keyword, check]: [string, KeywordCheck]): FuncKeywordDefinition {
  const validate: SchemaValidateFunction = (argument: unknown, value: unknown) => {
    const verdict = check(value as never, argument as never); // See `KeywordCheck`.
    if (verdict === true) return true;
    const message = typeof verdict === 'string' ? verdict : `must pass "${keyword}"`;
    validate.errors = [{ keyword, message, params: { argument } }];
    return false;
  };
  return { keyword, validate };
}

/** A value, with the changes that the settings ask for, and what is wrong with it. */
export interface Inspection {
  readonly value: unknown;
  readonly errors: Violation[];
}

/** Reads JSON Schemas, and has Ajv check values against any part of them. */
export class Inspector {
  readonly #graph: Graph;
  readonly #judge: Judge;

  constructor(private readonly settings: ValidatorSettings) {
    const { formats, keywords, useDefaults, coerce, $data } = settings;
    this.#graph = new Graph(settings, { keywords: Object.keys(keywords), $data });
    this.#judge = new Judge(this.#graph, {
      ...{ formats, useDefaults, $data, coerceTypes: coerce },
      // A row that nearly fits a careless pattern must not stall the check.
      code: codeOptions((pattern) => matcherOf(toRegExp(pattern))),
      keywords: Object.entries(keywords).map(toKeyword),
    });
  }

  /** The node of a schema, or of a name or file with perhaps a fragment. */
  read(schema: unknown): Node {
    const root = this.#graph.read(schema);
    if (!this.settings.partial) return root;
    // Under `if`, `not` and `oneOf`, `required` tells cases apart, and asks for nothing.
    const demands = (node: Node) =>
      childrenOf(node).filter((sub) => sub !== node.if && sub !== node.not && !node.oneOf?.includes(sub));
    for (const node of reach([root], demands)) {
      delete node.required;
      delete node.dependentRequired;
    }
    return root;
  }

  /** Changes `value` in place, if the settings ask for changes. */
  inspect(node: Node, value: unknown): Inspection {
    const { removeExtra, language, keywords } = this.settings;
    const check = this.#judge.checkOf(node);
    // Ajv coerces by writing to the value's parent.
    const parentData = { value };
    const errors = withinStack(() => {
      if (removeExtra) removeExtraKeys([node], value);
      const rootData = value as object; // Ajv reads it only through a `$data` pointer.
      const place = { instancePath: '', parentData, parentDataProperty: 'value', rootData, dynamicAnchors: {} };
      if (check(value, place)) return [];
      const found = check.errors ?? [];
      if (language) loadLanguages()[language](found.filter(({ keyword }) => !Object.hasOwn(keywords, keyword)));
      return found.map(toViolation);
    });
    return { value: parentData.value, errors: errors.map((error) => reworded(error, this.settings)) };
  }

  fits(node: Node, value: unknown): boolean {
    return this.inspect(node, value).errors.length === 0;
  }
}
