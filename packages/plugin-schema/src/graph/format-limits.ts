import type { FuncKeywordDefinition } from 'ajv/dist/2020.js';
import { own, type JsonObject } from '../json.js';
import { loadFormats } from '../libraries.js';

/** The keywords by which ajv-formats bounds dates and times, each with what it asks of a comparison with its limit. */
export const FORMAT_LIMITS: Readonly<Record<string, readonly [sign: string, holds: (order: number) => boolean]>> = {
  formatMinimum: ['>=', (order) => order >= 0],
  formatMaximum: ['<=', (order) => order <= 0],
  formatExclusiveMinimum: ['>', (order) => order > 0],
  formatExclusiveMaximum: ['<', (order) => order < 0],
};

/** Those of ajv-formats itself generate code, which fails where it is installed with another copy of Ajv than ours. */
export const formatLimitKeywords = (): FuncKeywordDefinition[] =>
  Object.entries(FORMAT_LIMITS).map(([keyword, [sign, holds]]) => ({
    keyword,
    type: 'string',
    errors: false,
    error: { message: ({ schema }) => `must be ${sign} ${String(schema)}` },
    validate(limit: string, text: string, holder?: JsonObject) {
      const format = own(loadFormats().fullFormats, String(holder?.format));
      const compare = typeof format === 'object' && 'compare' in format ? format.compare : undefined;
      const order: unknown = compare && Reflect.apply(compare, undefined, [text, limit]);
      return typeof order !== 'number' || holds(order);
    },
  }));
