// CommonJS, because `require` is the one way to load a module late and at once that bundlers understand too.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- See above.
import type Chance = require('chance');

declare const require: (name: 'chance') => typeof Chance;

export = (): typeof Chance => require('chance');
