import { composeScenario, EventloomError, suggest } from '@eventloom/core';
import { VERTICALS } from '@eventloom/verticals';

/** A vertical with its parts merged in, as JSON data of its own that generates the same bytes. */
export async function scenarioOfVertical(name: string): Promise<Record<string, unknown>> {
  const names = VERTICALS.map((vertical) => vertical.name);
  if (!names.includes(name)) {
    throw new EventloomError('USAGE', `There is no vertical named ${JSON.stringify(name)}.`, {
      remedy: `${suggest(name, names)} \`eventloom list\` describes them all.`,
    });
  }
  // Every name in the catalogue is a subpath with a default export.
  const { default: bundle } = (await import(`@eventloom/verticals/${name}`)) as { default: object };
  const { plugins, ...keys } = composeScenario(bundle);
  // The parts' keys come first in a merge, and a reader looks first for the vertical's own: its name, size and window.
  const order = new Set([...Object.keys(bundle), ...Object.keys(keys)].filter((key) => key in keys));
  const isShort = (key: string) => typeof keys[key] !== 'object';
  const sorted = [...order].sort((a, b) => Number(isShort(b)) - Number(isShort(a)));
  // Through text, so that no two places share an object: YAML would write an alias, and an edit would change both.
  return JSON.parse(JSON.stringify(Object.fromEntries(sorted.map((key) => [key, keys[key]])))) as typeof keys;
}
