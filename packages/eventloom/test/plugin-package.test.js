// That the package builds and passes its tests is in test/packaging.
import { expect, test } from 'vitest';
import { pluginPackage } from '../dist/init/plugin-package.js';

test.each([
  ['gift-cards', 'eventloom-plugin-gift-cards'],
  ['plugin-gift-cards', 'eventloom-plugin-gift-cards'],
  ['eventloom-plugin-gift-cards', 'eventloom-plugin-gift-cards'],
  ['@acme/gift-cards', '@acme/eventloom-plugin-gift-cards'],
])('%s names the package %s', async (given, name) => {
  const { folder, files } = await pluginPackage(given);
  const manifest = JSON.parse(files['package.json']);
  expect([folder, manifest.name]).toEqual(['eventloom-plugin-gift-cards', name]);
  expect(Object.keys(manifest.devDependencies)).toEqual(['@eventloom/core', '@eventloom/testing', 'typescript']);
  expect(files['src/index.ts']).toContain('giftCardsShare');
});

test.each([
  '',
  'Gift',
  'gift cards',
  '3d',
  'gift-',
  '../gift',
  "a'b",
  '@acme/',
  'gift\n',
  'funnels',
  'core',
  'x'.repeat(200),
])('%j is refused', (name) =>
  expect(pluginPackage(name)).rejects.toMatchObject({ code: 'USAGE', remedy: expect.any(String) }),
);
