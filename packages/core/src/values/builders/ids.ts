import { form } from './form.js';

const hex = (number: number) => (number >>> 0).toString(16).padStart(8, '0');

/** A version 4 UUID. */
export const uuid = form('$uuid', {
  options: {},
  short: [],
  compile: () => ({ type: 'string', draw: (_, random) => random.uuid() }),
});

/** A MongoDB ObjectId as 24 hexadecimal digits. The first eight are the row's time. */
export const objectId = form('$objectid', {
  options: {},
  short: [],
  compile: () => ({
    type: 'string',
    draw: ({ timeMs }, random) =>
      hex(Math.floor(timeMs / 1000)) + hex(random.float() * 2 ** 32) + hex(random.float() * 2 ** 32),
  }),
});
