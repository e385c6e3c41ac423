import { defineConfig } from 'vitest/config';
import base from './vitest.config.js';

// Tests that need a server, a browser or a package registry, each on loopback.
export default defineConfig({
  test: {
    ...base.test,
    include: ['packages/*/test/**/*.services.test.js', 'test/**/*.services.test.js'],
    exclude: ['**/node_modules/**', '**/fixtures/**'],
    testTimeout: 600_000,
    hookTimeout: 600_000,
    fileParallelism: false,
  },
});
