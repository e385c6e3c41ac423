import { readFile } from 'node:fs/promises';
import { EventloomError } from '@eventloom/core';
import { FACTORIES } from '../first-party.js';
import { pluginFiles, type PluginNames, type Ranges } from './plugin-templates.js';

const NAME = /^(?<scope>@[a-z\d][a-z\d._-]*\/)?(?:eventloom-)?(?:plugin-)?(?<stem>[a-z][a-z\d]*(?:-[a-z\d]+)*)$/;
const LONGEST_NPM_NAME = 214;

function refuse(problem: string, remedy: string): never {
  throw new EventloomError('USAGE', problem, { path: '--plugin', remedy });
}

function namesOf(given: string): PluginNames & { folder: string } {
  const { scope = '', stem } = NAME.exec(given)?.groups ?? {};
  if (!stem) {
    refuse(
      `${JSON.stringify(given)} cannot name a plugin.`,
      'Start with a letter, and use lower-case letters, digits and hyphens: gift-cards, or @acme/gift-cards.',
    );
  }
  if (['core', 'eventloom', ...Object.values(FACTORIES)].includes(stem)) {
    refuse(`Eventloom has a plugin named "${stem}", and a run takes one of each name.`, 'Choose another name.');
  }
  const folder = `eventloom-plugin-${stem}`;
  if ((scope + folder).length > LONGEST_NPM_NAME) {
    refuse(`The package's name would have over ${LONGEST_NPM_NAME} characters.`, 'Choose a shorter name.');
  }
  const camelCase = stem.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return { folder, packageName: scope + folder, plugin: stem, key: `${camelCase}Share`, table: `${stem}-RATINGS` };
}

/** A new plugin's package: the folder to make, and the text of each file by its path in that folder. */
export async function pluginPackage(name: string): Promise<{ folder: string; files: Record<string, string> }> {
  const { folder, ...names } = namesOf(name);
  const manifest = await readFile(new URL('../../package.json', import.meta.url), 'utf8');
  const { dependencies, devDependencies } = JSON.parse(manifest) as Record<string, Ranges>; // This package's own.
  return { folder, files: pluginFiles(names, { ...dependencies, ...devDependencies }) };
}
