import { checkNumbers } from '../argument.js';
import { stream } from '../stream.js';
import { FIRST_WORDS, LAST_WORDS } from './company-words.js';

/** A made-up company name, such as "Juniper Freight". */
export function companyName(words = 2, separator = ' '): string {
  checkNumbers('companyName', { words }, 1);
  const poolOf = (index: number) => (index > 0 && index >= words - 1 ? LAST_WORDS : FIRST_WORDS);
  return Array.from({ length: words }, (_, index) => stream().pick(poolOf(index))).join(separator);
}
