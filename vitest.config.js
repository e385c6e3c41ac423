import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.{js,ts}', 'test/**/*.test.{js,ts}'],
    exclude: ['**/node_modules/**', '**/fixtures/**', '**/*.services.test.*'],
    // Whatever the developer's shell holds, no test may send to a real project or ask a metadata address.
    env: {
      ...Object.fromEntries(Object.keys(process.env).flatMap((name) => (/^MIXPANEL_/.test(name) ? [[name, '']] : []))),
      AWS_EC2_METADATA_DISABLED: 'true',
      METADATA_SERVER_DETECTION: 'none',
    },
    // By default one core is left idle, which on two halves the speed.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built packages run as Node loads them: several times faster than through Vite's module runner.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
