import { suggest, type ValueBuilder } from '@eventloom/core';
import type { Faker } from '@faker-js/faker';
import { copyOf, isObject, own, toCell } from '../json.js';
import { loadEveryLocale, loadFaker } from '../libraries.js';
import { refuseOption } from '../options.js';
import { builder, callMethod, TRIAL, trialType } from './builder.js';
import { OLD_FAKER_NAMES } from './faker-names.js';
import { invoke, methodsOf, readMethodCall, type MethodCall, type MethodDraw } from './method-call.js';

export interface FakerOptions {
  /** The method's arguments. */
  readonly args?: readonly unknown[] | undefined;
  /** Such as `de` or `pt_BR`. By default `en`. */
  readonly locale?: string | undefined;
}

// Set just before each call, so nothing carries over from one draw to the next.
const current = { random: TRIAL, nowMs: 0 };
const instances = new Map<string, Faker>();

/** An instance of our own, so that the user's faker keeps its seed. */
function instanceFor(locale: string): Faker {
  let instance = instances.get(locale);
  if (instance) return instance;
  const shared = loadFaker(locale.replaceAll('-', '_'));
  if (!shared)
    refuseOption(`faker has no locale "${locale}".`, suggest(locale, Object.keys(loadEveryLocale().allLocales)));
  const Own = shared.constructor as typeof Faker; // A locale's module exports the instance and not its class.
  const randomizer = { next: () => current.random.integer(0, 2 ** 53 - 1) / 2 ** 53, seed() {} };
  instance = new Own({ locale: shared.rawDefinitions, randomizer });
  instance.setDefaultRefDate(() => new Date(current.nowMs));
  instances.set(locale, instance);
  return instance;
}

export function compileFaker({ method: written, args, locale = 'en' }: MethodCall): MethodDraw {
  const instance = instanceFor(locale);
  const modules = new Map<string, object>(
    Object.entries(instance).filter(([name, module]) => isObject(module) && !/^_|efinitions$|^faker/.test(name)),
  );
  const path = written.replace(/^faker\./, '');
  const [group, method = '', ...extra] = (own(OLD_FAKER_NAMES, path) ?? path).split('.');
  const module = modules.get(own(OLD_FAKER_NAMES, group) ?? group);
  if (!module) refuseOption(`faker has no module "${group}".`, suggest(group, modules.keys()));
  if (extra.length > 0 || !methodsOf(module).includes(method)) {
    refuseOption(
      `faker has no method "${path}".`,
      suggest(
        path,
        methodsOf(module).map((name) => `${group}.${name}`),
      ),
    );
  }
  // Schemas written for earlier versions of faker give these by position, and it would now ignore them.
  const isPositional = path === 'finance.amount' && typeof args[0] === 'number';
  const given = isPositional ? [{ min: args[0], max: args[1], dec: args[2], symbol: args[3] }] : args;
  return (random, nowMs) => {
    current.random = random;
    current.nowMs = nowMs;
    return callMethod(`faker.${path}`, () => invoke(module, method, given.map(copyOf)));
  };
}

export function fakerForm(options: unknown): ValueBuilder {
  return builder({ $faker: options }, ({ window }) => {
    const draw = compileFaker(readMethodCall('$faker', options));
    return {
      type: trialType((random) => draw(random, window.endMs)),
      draw: (_, random) => toCell(draw(random, window.endMs)),
    };
  });
}

/** Any method of faker, by its path: `faker('person.firstName', { locale: 'de' })`. Dates count from the window's end. */
export function faker(method: string, options: FakerOptions = {}): ValueBuilder {
  return fakerForm({ method, ...options });
}
