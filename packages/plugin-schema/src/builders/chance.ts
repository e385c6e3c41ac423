import { suggest, type ValueBuilder } from '@eventloom/core';
import { copyOf, isPlainObject, mapValues, toCell } from '../json.js';
import { loadChance } from '../libraries.js';
import { refuseOption } from '../options.js';
import { builder, callMethod, TRIAL, trialType } from './builder.js';
import { invoke, methodsOf, readMethodCall, type MethodCall, type MethodDraw } from './method-call.js';
import { withFixedClock } from './fixed-clock.js';

/** The methods that read the clock or the time zone, themselves or through others. */
const USES_CLOCK = /^(date|birthday|year|timestamp|hammertime|exp|exp_month|exp_year|mrz|cf|vat|it_vat)$/;
const NOT_VALUES = ['mixin', 'set', 'get', 'mersenne_twister', 'blueimp_md5'];

// Set just before each call, so nothing carries over from one draw to the next.
let current = TRIAL;
let instance: object | undefined;

/** JSON has no dates, and Chance takes nothing else for the bounds of one. */
const withDates = (arg: unknown) =>
  isPlainObject(arg)
    ? mapValues(arg, (value, key) => (/^(min|max)$/.test(key) && typeof value === 'string' ? new Date(value) : value))
    : arg;

export function compileChance({ method, args, locale }: MethodCall): MethodDraw {
  if (locale) refuseOption('Chance has no locales.', "Remove `locale`, or use the method's own options.");
  const chance = (instance ??= new (loadChance())(() => current.integer(0, 2 ** 53 - 1) / 2 ** 53));
  const methods = methodsOf(chance).filter((name) => !NOT_VALUES.includes(name));
  if (!methods.includes(method)) refuseOption(`Chance has no method "${method}".`, suggest(method, methods));
  const given = method === 'date' ? args.map(withDates) : args;
  // Chance writes its defaults into the options that it is given.
  const call = () => callMethod(`chance.${method}`, () => invoke(chance, method, given.map(copyOf)));
  const usesClock = USES_CLOCK.test(method);
  return (random, nowMs) => {
    current = random;
    return usesClock ? withFixedClock(nowMs, call) : call();
  };
}

export function chanceForm(options: unknown): ValueBuilder {
  return builder({ $chance: options }, ({ window }) => {
    const draw = compileChance(readMethodCall('$chance', options));
    return {
      type: trialType((random) => draw(random, window.endMs)),
      draw: (_, random) => toCell(draw(random, window.endMs)),
    };
  });
}

/** Any method of Chance: `chance('integer', { min: 1, max: 6 })`. Dates count from the window's end, in UTC. */
export function chance(method: string, ...args: unknown[]): ValueBuilder {
  return chanceForm([method, ...args]);
}
