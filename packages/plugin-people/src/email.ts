import type { Random } from '@eventloom/core';
import { PLAIN_LETTERS } from './data/names.js';

/** Reserved by RFC 2606, so no address reaches anyone. */
const DOMAINS = ['example.com', 'example.net', 'example.org'];
const MOST_LETTERS = 24;

const PATTERNS: readonly ((given: string, family: string) => string)[] = [
  (given, family) => `${given}.${family}`,
  (given, family) => `${given}.${family}`,
  (given, family) => `${given}${family}`,
  (given, family) => `${given}_${family}`,
  (given, family) => `${given[0]}${family}`,
  (given, family) => `${family}.${given}`,
];

/** The letters of a name in lower-case ASCII. Those of other scripts are left out. */
function plainLetters(name: string): string {
  const lower = name.toLowerCase();
  if (/^[a-z]{1,24}$/.test(lower)) return lower;
  return lower
    .normalize('NFKD')
    .replace(/[^a-z]/g, (letter) => PLAIN_LETTERS[letter] ?? '')
    .slice(0, MOST_LETTERS);
}

/** An address from a name. Its number and domain stand for the user's index, so no two users share one. */
export function emailOf(givenName: string, familyName: string, index: number, random: Random): string {
  const [given, family] = [plainLetters(givenName), plainLetters(familyName)];
  const letters = given && family ? random.pick(PATTERNS)(given, family) : given || family || 'user';
  const rank = Math.floor(index / DOMAINS.length);
  // 617 is coprime to 1,000, so this shuffles each thousand.
  const number = rank - (rank % 1000) + ((rank * 617 + 42) % 1000);
  return `${letters}${number}@${DOMAINS[index % DOMAINS.length]}`;
}
