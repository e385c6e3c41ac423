export { boolean, callback, date, integer, number, oneOf, percent, share, text, value } from './field-scalars.js';
export {
  either,
  list,
  map,
  nullable,
  object,
  operational,
  optional,
  properties,
  record,
  secret,
  tuple,
} from './field-structures.js';
