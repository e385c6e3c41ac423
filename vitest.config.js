import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.{js,ts}', 'test/**/*.test.{js,ts}'],
    exclude: ['**/node_modules/**', '**/fixtures/**', '**/*.services.test.*'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built packages run as Node loads them: several times faster than through Vite's module runner.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
