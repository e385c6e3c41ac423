import { isAbsolute, relative } from 'node:path';
import { EventloomError } from '@eventloom/core';

/** What stands for the file of a scenario that was given as text. */
export const TEXT_NAME = 'scenario-text';

/** A path as a person would type it here. */
export function shortPath(path: string): string {
  const near = relative('.', path);
  return near === '' || near.startsWith('..') || isAbsolute(near) ? path : near;
}

/** `file:line:column`, counted from 1, as editors and terminals read it. */
export function placeAt(path: string, text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `${shortPath(path)}:${lines.length}:${lines[lines.length - 1].length + 1}`;
}

export function syntaxError(place: string, problem: string, remedy = 'Correct the syntax there.'): EventloomError {
  return new EventloomError('SCENARIO_SYNTAX', `${place}: ${problem.replace(/\.?$/, '.')}`, { remedy });
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const codeOf = (error: unknown): string =>
  typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : '';
