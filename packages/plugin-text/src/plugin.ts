import { definePlugin } from '@eventloom/core';
import { createTextGenerator } from './generator.js';
import type { TextOptions } from './options.js';
import { PACKAGE } from './package.js';

/** Defines the value `{"$text": options}`, or `{"$text": style}`. A generator made in code needs no plugin. */
export function text() {
  return definePlugin({
    name: 'text',
    apiVersion: 1,
    package: PACKAGE,
    forms: {
      // The generator checks its options when it is compiled.
      $text: (options) =>
        createTextGenerator((typeof options === 'string' ? { style: options } : options) as TextOptions),
    },
    apply() {},
  });
}
