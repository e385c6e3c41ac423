import fc from 'fast-check';

const name = fc.constantFrom('a', 'b', 'c');
const small = fc.integer({ min: 0, max: 3 });
const constant = fc.constantFrom(null, true, 0, 1, 2.5, -3, '', 'a', 'ab', [], [1], {}, { a: 1 });
const type = fc.constantFrom('null', 'boolean', 'integer', 'number', 'string', 'array', 'object');
const names = fc.uniqueArray(name, { minLength: 1, maxLength: 2 });

/** Small schemas of draft 2020-12 whose keywords get in one another's way. */
export const { schema: randomSchema } = fc.letrec((tie) => {
  const sub = tie('schema');
  const subs = fc.array(sub, { minLength: 1, maxLength: 3 });
  const named = fc.dictionary(name, sub, { maxKeys: 2, noNullPrototype: true });
  const leaves = {
    ...{ type, const: constant, enum: fc.array(constant, { minLength: 1, maxLength: 3 }), required: names },
    ...{ minimum: small, exclusiveMaximum: small, multipleOf: fc.constantFrom(0.5, 2, 3) },
    ...{ minLength: small, maxLength: small, pattern: fc.constantFrom('^a', 'b$', '^[a-c]+$', '\\d') },
    ...{ minItems: small, maxItems: small, uniqueItems: fc.constant(true), minProperties: small, maxProperties: small },
    dependentRequired: fc.dictionary(name, names, { maxKeys: 1, noNullPrototype: true }),
  };
  const holders = {
    ...{ allOf: subs, anyOf: subs, oneOf: subs, not: sub, if: sub, then: sub, else: sub, items: sub },
    ...{ properties: named, dependentSchemas: named, additionalProperties: sub, propertyNames: sub },
    patternProperties: fc.record({ '^[ab]': sub }, { noNullPrototype: true }),
  };
  const of = (keywords) =>
    fc
      .array(fc.oneof(...Object.entries(keywords).map(([key, value]) => fc.tuple(fc.constant(key), value))), {
        minLength: 1,
        maxLength: 5,
      })
      .map(Object.fromEntries);
  return { schema: fc.oneof({ maxDepth: 3 }, of(leaves), { arbitrary: of({ ...leaves, ...holders }), weight: 4 }) };
});
