import { readFileSync, statSync } from 'node:fs';
import { EventloomError } from '@eventloom/core';
import { loadYaml } from '../libraries.js';

/** Reads a JSON or YAML file in UTF-8, or in UTF-16 with a byte-order mark. */
export function readSchemaFile(path: string): unknown {
  const bytes = readFileSync(path);
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  const isYaml = /\.ya?ml$/i.test(path);
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return isYaml ? loadYaml().parse(text, { merge: true, logLevel: 'error' }) : JSON.parse(text);
  } catch (cause) {
    const reason = (cause instanceof Error ? cause.message : String(cause)).replace(/:\n[^]*/, '');
    const problem = `${path} is not ${isYaml ? 'YAML' : 'JSON'}: ${reason}.`;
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
