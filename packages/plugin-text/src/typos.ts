import type { Random } from '@eventloom/core';

const KEYBOARD = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];

function neighbourOf(letter: string, random: Random): string {
  const row = KEYBOARD.find((keys) => keys.includes(letter)) ?? KEYBOARD[0];
  const at = row.indexOf(letter);
  return row[at + (random.chance(0.5) ? 1 : -1)] ?? row[at === 0 ? 1 : at - 1] ?? row[0];
}

/** Mistypes a share of the words, but no keyword, and keeps the length from `min` to `max`. */
export function addTypos(
  text: string,
  keywords: readonly string[],
  { typoRate, min, max }: { typoRate: number; min: number; max: number },
  random: Random,
): string {
  const spared = new Set(keywords.flatMap((keyword) => keyword.toLowerCase().split(/[^a-z]+/)));
  let { length } = text;
  return text.replace(/\b[A-Za-z][a-z]{2,}\b/g, (word) => {
    if (!random.chance(typoRate) || spared.has(word.toLowerCase())) return word;
    const at = random.integer(1, word.length - 2);
    const [before, letter, next, after] = [word.slice(0, at), word[at], word[at + 1], word.slice(at + 2)];
    const slips = [before + neighbourOf(letter, random) + next + after];
    if (letter !== next) slips.push(before + next + letter + after);
    if (length > min) slips.push(before + next + after);
    if (length < max) slips.push(before + letter + letter + next + after);
    const slip = random.pick(slips);
    length += slip.length - word.length;
    return slip;
  });
}
