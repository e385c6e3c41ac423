import { readFileSync, statSync } from 'node:fs';
import { EventloomError } from '@eventloom/core';

/** Reads a JSON file in UTF-8, or in UTF-16 with a byte-order mark. */
export function readSchemaFile(path: string): unknown {
  const bytes = readFileSync(path);
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (cause) {
    const problem = `${path} is not JSON: ${cause instanceof Error ? cause.message : String(cause)}`;
    throw new EventloomError('SCHEMA_INVALID', problem, { cause, remedy: 'Correct it, and save it as UTF-8.' });
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
