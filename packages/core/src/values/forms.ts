import { typeOfConstant } from './column-type.js';
import type { ValueBuilder } from './types.js';

/** The JSON forms that core defines. */
export const CORE_FORMS: Readonly<Record<string, (options: unknown) => ValueBuilder>> = {
  $literal: (value) => ({ compileValue: () => ({ type: typeOfConstant(value), draw: () => structuredClone(value) }) }),
};
