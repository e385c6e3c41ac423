// Every first-party plugin keeps the contract. contract.services.test.js has a larger world, and the servers.
import { readdirSync } from 'node:fs';
import { checkPlugin } from '@eventloom/testing';
import { expect, test } from 'vitest';
import { CASES } from './contract-cases.js';

test.each(Object.keys(CASES))('%s', async (folder) => {
  const [create, optionsOf] = CASES[folder];
  const { scenario, ...options } = optionsOf();
  const result = await checkPlugin(create, { ...options, scenario: { numUsers: 40, numEvents: 600, ...scenario } });
  expect(result.eventCount).toBeGreaterThan(100);
});

test('no plugin is left out', () => {
  const folders = readdirSync(new URL('../packages', import.meta.url)).filter((name) =>
    /^(plugin|sink|store)-/.test(name),
  );
  expect(folders.filter((folder) => !CASES[folder])).toEqual(['sink-mixpanel', 'store-cloud']);
});
