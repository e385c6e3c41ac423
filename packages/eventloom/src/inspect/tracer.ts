import { currentDraw, pathTo, type Random, type ValueBuilder, type ValueScope } from '@eventloom/core';
import type { Assembled } from '../assemble.js';
import { isPlainObject } from '../plain-data.js';
import { textOf } from './differences.js';
import type { Observer } from './trial.js';

type Callable = (...args: unknown[]) => unknown;

interface Answer {
  readonly question: string;
  readonly text: string;
  readonly value: unknown;
}

const isBuilder = (value: object): value is ValueBuilder =>
  'compileValue' in value && typeof value.compileValue === 'function';

/** Notes what the scenario's own code answers to each call. Given an earlier trace, it names the code that differs. */
export class Tracer implements Observer {
  readonly culprits = new Set<string>();
  readonly #answers = new Map<string, Answer>();
  #unit = '';
  #calls = 0;
  #hasDiverged = false;

  constructor(private readonly earlier?: Tracer) {}

  begin(unit: string): void {
    this.#unit = unit;
    this.#calls = 0;
    this.#hasDiverged = false;
  }

  instrument({ plugins, onProgress, hook, ...keys }: Assembled): Assembled {
    const traced = typeof hook === 'function' ? this.#hook(hook as Callable) : hook; // Its plugin checks it.
    return { ...(this.#wrap(keys, '') as object), plugins, onProgress, hook: traced }; // An object stays one.
  }

  /** The earlier answer to the same call, if it was another. Keyed randomness tells calls apart in any order. */
  #compare(culprit: string, random: Random | undefined, answer: Answer): Answer | undefined {
    const key = `${culprit} ${random ? random.fork('trace').id() : `${this.#unit} ${this.#calls++}`}`;
    const known = (this.earlier ?? this).#answers.get(key);
    if (!this.earlier && !known) this.#answers.set(key, answer);
    if (!this.earlier || this.#hasDiverged || known?.question !== answer.question || known.text === answer.text)
      return undefined;
    this.culprits.add(culprit);
    return known;
  }

  #hook(hook: Callable): Callable {
    return (record, type, meta) => {
      const question = textOf(record);
      const value = hook(record, type, meta);
      const profile = isPlainObject(meta) && type === 'everything' ? meta.profile : undefined;
      const answer = { question, text: textOf([record, value === record || value, profile]), value };
      // What a hook changed cannot be taken back, and whatever follows from it would be blamed too.
      if (this.#compare(`The "${String(type)}" hook`, currentDraw()?.random, answer)) this.#hasDiverged = true;
      return value;
    };
  }

  /** A value that differs gets its earlier result, so that what is computed from it is not blamed. */
  #value(path: string, random: Random | undefined, args: unknown, value: unknown): unknown {
    if (typeof value === 'function' && !isBuilder(value)) return this.#wrap(value, `${path}()`);
    const answer = { question: textOf(args), text: textOf(value), value };
    return (this.#compare(path.replace(/(?:\(\))+$/, ''), random, answer) ?? answer).value;
  }

  #wrap(value: unknown, path: string): unknown {
    if (typeof value !== 'function' && !isPlainObject(value) && !Array.isArray(value)) return value;
    if (isBuilder(value)) {
      const compileValue = (scope: ValueScope) => {
        const compiled = value.compileValue(scope);
        const draw: typeof compiled.draw = (context, random) =>
          this.#value(path, random, null, compiled.draw(context, random));
        return { ...compiled, draw };
      };
      return { compileValue, toJSON: () => value.toJSON?.() };
    }
    if (typeof value === 'function') {
      const apply = (target: object, self: unknown, args: unknown[]) =>
        this.#value(path, currentDraw()?.random, args, Reflect.apply(target as Callable, self, args)); // It is `value`.
      return new Proxy(value, { apply });
    }
    if (Array.isArray(value)) return value.map((item, index) => this.#wrap(item, pathTo(path, index)));
    if ('~standard' in value) return value;
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, this.#wrap(inner, pathTo(path, key))]));
  }
}
