import { Random } from '@eventloom/core';
import { byName, wordsOf } from '../sampling/names.js';

/** A 31-bit number for a text, to fork by. Forking by the text itself would hash it at each draw. */
export const labelOf = (text: string) => Math.floor(Random.fromSeed(text).at(0) * 2 ** 31);

const FACETS = new RegExp(
  'first|last|given|family|full|display|sur|user|name|e ?mail|address|handle|login|city|country|region|state|province|' +
    'zip|post(al)?|code|time ?zone|lat(itude)?|lng|lon(gitude)?|geo|password|confirm(ation)?| ',
  'g',
);

/** Tells whom or where a property is about: one for `billing_city` and `billing_zip`, another for `shipping_city`. */
export const subjectOf = (name: string) => labelOf(`subject ${wordsOf(name).replace(FACETS, '')}`);

const nameUnder = byName({
  'user|customer|person|people|author|owner|member|employee|contact|friend|child(ren)?|student|profile': 'full name',
  'buyer|seller|sender|recipient|manager|guest|patient|driver|traits|billing|shipping|address': 'full name',
  'product|item|line|cart|order': 'product name',
  'company|organi[sz]ation|brand|vendor|merchant|account': 'company name',
  city: 'city',
  country: 'country',
  category: 'category',
});

const nameBeside = byName({ 'price|sku': 'product name', 'e ?mail|age|birthday': 'full name' });

/**
 * What a bare `name` is the name of: by what its object is called, or else by the properties beside it. Any other
 * property says that itself.
 */
export function meaningOf(property: string, holderNames: readonly string[], siblings: readonly string[]): string {
  if (property.toLowerCase() !== 'name') return property;
  const words = holderNames.filter(Boolean).flatMap((name) => wordsOf(name).split(' ').reverse());
  const signs = [...words.map(nameUnder), ...siblings.map(nameBeside)];
  return signs.find(Boolean) ?? (words.length > 0 ? 'label' : property);
}
