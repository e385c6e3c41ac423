import { EventloomError } from '@eventloom/core';

/** Far above real use. They keep a damaged or hostile file from taking the machine's memory or time. */
export const LIMITS = {
  fileBytes: 16 * 2 ** 20,
  depth: 100,
  aliases: 10_000,
  /** With every alias written out. */
  values: 5_000_000,
  /** Reached through `extends`. */
  files: 200,
} as const;

const PROBLEMS: Readonly<Record<keyof typeof LIMITS, readonly [problem: string, remedy: string]>> = {
  fileBytes: [
    `It is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`,
    'Make sure that it is a scenario and not a dataset, or split it with `extends`.',
  ],
  depth: [`It is nested deeper than the limit of ${LIMITS.depth} levels.`, 'Flatten it. Nothing may hold itself.'],
  aliases: [`Its aliases expand past the limit of ${LIMITS.aliases} uses.`, 'Nest fewer aliases inside anchors.'],
  values: [`It holds more than the limit of ${LIMITS.values} values.`, 'Shorten its lists, or use fewer aliases.'],
  files: [`It extends more than the limit of ${LIMITS.files} files.`, 'Join some of them.'],
};

export function pastLimit(limit: keyof typeof LIMITS, place: string): EventloomError {
  const [problem, remedy] = PROBLEMS[limit];
  return new EventloomError('SCENARIO_LIMIT', `${place}: ${problem}`, { remedy });
}
