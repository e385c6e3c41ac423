import { field, type ValueBuilder } from '@eventloom/core';
import { builder } from '../builders/builder.js';
import { identityOf, isObject, own } from '../json.js';
import { optionReader } from '../options.js';

const readOptions = optionReader('$field', { name: field.text(), of: field.value() });

/** The field `name` of the object `of`. All columns of a row that give the same `of` read the same object. */
export function fieldForm(options: unknown): ValueBuilder {
  return builder({ $field: options }, (scope) => {
    const { name, of } = readOptions(options);
    // Under this key, what a value takes from its column's name is the same for every column.
    const source = scope.compile(of, 'of');
    const key = scope.random.fork(identityOf(of)).id();
    return {
      draw(context, random) {
        const object = source.draw(context, context.rowRandom?.fork(key) ?? random);
        return isObject(object) ? own(object, name) : undefined;
      },
    };
  });
}
