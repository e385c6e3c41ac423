// Ajv as users set it up, on the schema as it was written: a judge that shares no code with the sampler.
import Ajv7 from 'ajv';
import Ajv4 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import Ajv2019 from 'ajv/dist/2019.js';
import Ajv2020 from 'ajv/dist/2020.js';
import { sample } from '@eventloom/plugin-schema';

const CLASSES = { 4: Ajv4, 6: Ajv7, 7: Ajv7, '2019-09': Ajv2019, '2020-12': Ajv2020 };
const OPTIONS = { strict: false, validateSchema: false, logger: false };

export function judgeOf(schema, draft = '2020-12') {
  const ajv = addFormats(new CLASSES[draft](OPTIONS), { keywords: false });
  // Its code for tracking what is evaluated throws on some schemas that do not need it.
  ajv.opts.unevaluated &&= JSON.stringify(schema).includes('unevaluated');
  return ajv.compile(schema);
}

export const samples = (schema, count, options) =>
  Array.from({ length: count }, (_, seed) => sample(schema, { seed, ...options }));

/** The error that `action` throws. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** The schema of an object that must have all of `properties`. */
export const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
