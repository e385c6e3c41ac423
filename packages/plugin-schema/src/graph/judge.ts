import type { Ajv2020, ErrorObject, Options, ValidateFunction } from 'ajv/dist/2020.js';
import { step } from '../json.js';
import { loadAjv, loadFormats } from '../libraries.js';
import { formatLimitKeywords } from './format-limits.js';
import { keyOf, type Graph } from './graph.js';
import { INFO, pathOf, refuseSchema, toRegExp, type Node } from './node.js';

/** One way in which a value breaks a schema. */
export interface Violation {
  /** A JSON Pointer into the value: `/items/0/price`. It ends in the name of a missing or an extra property. */
  readonly path: string;
  /** The rule that is broken: `#/properties/price/minimum`. Empty for a Zod, Valibot or ArkType schema. */
  readonly schemaPath: string;
  readonly keyword: string;
  readonly message: string;
  /** The rule's details, such as its `limit`. */
  readonly params: Readonly<Record<string, unknown>>;
}

export function toViolation(error: ErrorObject): Violation {
  const { instancePath, keyword, message = 'is not valid', parentSchema } = error;
  const params: Record<string, unknown> = error.params;
  const name = params.missingProperty ?? params.additionalProperty ?? params.unevaluatedProperty;
  const holder = parentSchema as Partial<Node> | undefined; // Ajv was given only nodes and `false`.
  return {
    path: typeof name === 'string' ? instancePath + step(name) : instancePath,
    schemaPath: holder?.[INFO]
      ? `${holder[INFO].path}/${keyword}`
      : error.schemaPath.replace(/^s\d+|\/false schema$/g, ''),
    keyword,
    message: keyword === 'false schema' && message.startsWith('boolean') ? 'is not allowed' : message,
    params,
  };
}

/** Ajv's `code` options, with `toMatcher` for patterns. */
export const codeOptions = (toMatcher: (pattern: string) => { test(text: string): boolean }): Options['code'] & {} => ({
  optimize: false,
  regExp: Object.assign((pattern: string) => toMatcher(pattern), { code: 'toMatcher' }),
});

/** Ajv, set up to check any node of a graph. It is loaded, and a node compiled, at first use. */
export class Judge {
  #ajv: Ajv2020 | undefined;
  #targetCount = 0;
  readonly #checks = new WeakMap<Node, ValidateFunction>();

  constructor(
    private readonly graph: Graph,
    private readonly options: Options = {},
  ) {}

  checkOf(node: Node): ValidateFunction {
    let check = this.#checks.get(node);
    if (!check) this.#checks.set(node, (check = this.#compile(node)));
    return check;
  }

  violations(node: Node, value: unknown): Violation[] {
    const check = this.checkOf(node);
    return check(value) ? [] : (check.errors ?? []).map(toViolation);
  }

  #compile(node: Node): ValidateFunction {
    // Ajv's code for tracking what is evaluated fails on some schemas, so it is on only where it is needed.
    const { hasUnevaluated } = this.graph;
    if (this.#ajv?.opts.unevaluated !== hasUnevaluated) [this.#ajv, this.#targetCount] = [undefined, 0];
    const ajv = (this.#ajv ??= new (loadAjv().Ajv2020)({
      // The graph has checked the schema, and names the user's own paths.
      ...{ meta: false, validateSchema: false, strict: false, strictNumbers: true, logger: false },
      // With all errors the code is flat, so a schema with thousands of properties compiles.
      ...{ allErrors: true, verbose: true, inlineRefs: false, ownProperties: true, loopRequired: 50, loopEnum: 50 },
      code: codeOptions(toRegExp),
      ...this.options,
      formats: { ...loadFormats().fullFormats, ...this.options.formats },
      keywords: [...formatLimitKeywords(), ...(this.options.keywords ?? [])],
    }));
    ajv.opts.unevaluated = hasUnevaluated;
    try {
      const { targets } = this.graph;
      while (this.#targetCount < targets.length) {
        const target = targets[this.#targetCount++];
        ajv.addSchema(target, keyOf(target));
      }
      return ajv.compile(node);
    } catch (error) {
      if (error instanceof RangeError) {
        refuseSchema('SCHEMA_TOO_LARGE', pathOf(node), 'The schema is too large to compile.', 'Split it up.');
      }
      const problem = `The schema does not compile: ${error instanceof Error ? error.message : String(error)}.`;
      return refuseSchema('SCHEMA_INVALID', pathOf(node), problem, 'Correct it.');
    }
  }
}
