import { existsSync } from 'node:fs';
import { EventloomError, type Plugin } from '@eventloom/core';

/** Each first-party package that has a plugin, with its factory, whose name is the plugin's too. */
export const FACTORIES: Readonly<Record<string, string>> = {
  '@eventloom/plugin-funnels': 'funnels',
  '@eventloom/plugin-people': 'people',
  '@eventloom/plugin-groups': 'groups',
  '@eventloom/plugin-scd': 'scd',
  '@eventloom/plugin-lookups': 'lookups',
  '@eventloom/plugin-adspend': 'adspend',
  '@eventloom/plugin-mirrors': 'mirrors',
  '@eventloom/plugin-text': 'text',
  '@eventloom/plugin-quality': 'quality',
  '@eventloom/plugin-stories': 'stories',
  '@eventloom/plugin-schema': 'schema',
  '@eventloom/plugin-dungeon': 'dungeon',
  '@eventloom/sink-files': 'files',
  '@eventloom/sink-parquet': 'parquet',
  '@eventloom/sink-mixpanel': 'mixpanel',
  '@eventloom/store-cloud': 'cloud',
  '@eventloom/runner': 'workers',
};

export function isInstalled(packageName: string): boolean {
  try {
    return existsSync(new URL(import.meta.resolve(packageName)));
  } catch {
    return false;
  }
}

/** Imports a package that may be left uninstalled. `need` ends the sentence "It is needed for …". */
export async function importOptional<Module>(packageName: string, need: string): Promise<Module> {
  if (isInstalled(packageName)) return (await import(packageName)) as Module; // The caller knows the package.
  throw new EventloomError('PACKAGE_MISSING', `${packageName} is needed for ${need}, and is not installed.`, {
    remedy: `Install it: npm install ${packageName}`,
  });
}

/** `baseDir` is the folder that a scenario's schema files are named from. */
export async function createPlugin(packageName: string, need: string, baseDir?: string): Promise<Plugin> {
  const module = await importOptional<Record<string, (options?: object) => Plugin>>(packageName, need);
  const factory = FACTORIES[packageName];
  return module[factory](factory === 'schema' ? { baseDir } : undefined);
}
