import { EventloomError, field, pathTo, suggest, type Field } from '@eventloom/core';
import { isPlainObject, show } from './json.js';

export function refuseOption(problem: string, remedy: string): never {
  throw new EventloomError('OPTION_INVALID', problem, { remedy });
}

/** Makes a function that checks the options of `owner` and fills in their defaults. */
export function optionReader<const Entries extends Readonly<Record<string, Field>>>(owner: string, entries: Entries) {
  const schema = field.object(entries);
  const names = Object.keys(entries);
  return (given: unknown = {}) => {
    if (!isPlainObject(given)) refuseOption(`The options of ${owner} cannot be ${show(given)}.`, 'Give an object.');
    const unknown = Object.keys(given).find((key) => given[key] !== undefined && !names.includes(key));
    if (unknown !== undefined) refuseOption(`${owner} has no option "${unknown}".`, suggest(unknown, names));
    const result = schema['~standard'].validate(given);
    if (result instanceof Promise) throw new TypeError('Fields are synchronous.');
    if (!result.issues) return result.value;
    const [{ message, path = [] }] = result.issues;
    const [problem, remedy] = message.split('\n');
    const option = path.reduce<string>((at, key) => pathTo(at, typeof key === 'object' ? key.key : key), '');
    return refuseOption(`The option ${option} of ${owner} is wrong. ${problem}`, remedy);
  };
}
