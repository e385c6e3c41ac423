/** A first-party package, with the scenario keys and the JSON forms of values that its plugin owns. */
interface Offer {
  readonly keys: readonly string[];
  readonly forms?: readonly string[];
}

/** Lets core name the package to install for a key that no loaded plugin owns. */
export const CATALOGUE: Readonly<Record<string, Offer>> = {
  '@eventloom/plugin-funnels': { keys: ['funnels', 'alsoInferFunnels'] },
  '@eventloom/plugin-people': {
    keys: [
      ...['isAnonymous', 'hasAvatar', 'locale', 'personas', 'hasLocation', 'singleCountry'],
      ...['hasIOSDevices', 'hasAndroidDevices', 'hasDesktopDevices', 'hasBrowser'],
    ],
  },
  '@eventloom/plugin-groups': { keys: ['groupKeys', 'groupProps'] },
  '@eventloom/plugin-scd': { keys: ['scdProps'] },
  '@eventloom/plugin-lookups': { keys: ['lookupTables'], forms: ['$ref'] },
  '@eventloom/plugin-adspend': { keys: ['hasCampaigns', 'hasAdSpend', 'campaigns', 'maxTouchpointsPerUser'] },
  '@eventloom/plugin-mirrors': { keys: ['mirrorProps'] },
  '@eventloom/plugin-text': { keys: [], forms: ['$text'] },
  '@eventloom/plugin-quality': { keys: ['dataQuality'] },
  '@eventloom/plugin-stories': { keys: ['stories', 'worldEvents', 'without'] },
  '@eventloom/plugin-schema': {
    keys: ['events[].schema'],
    forms: ['$schema', '$faker', '$chance', '$regex', '$lorem', '$field'],
  },
  '@eventloom/plugin-dungeon': { keys: ['hook'] },
  '@eventloom/sink-files': { keys: ['writeToDisk', 'format', 'gzip', 'batchSize', 'cleanup', 'csv', 'resume', 'sort'] },
  '@eventloom/sink-parquet': { keys: ['parquet'] },
  '@eventloom/sink-mixpanel': { keys: ['token', 'region', 'serviceAccount', 'serviceSecret', 'projectId', 'mixpanel'] },
  '@eventloom/store-cloud': { keys: ['cloud'] },
  '@eventloom/runner': { keys: ['concurrency', 'slice'] },
};

export const CATALOGUED_KEYS = Object.values(CATALOGUE).flatMap((offer) => offer.keys);

/** The package that owns a key or a form. */
export function packageOf(name: string): string | undefined {
  return Object.entries(CATALOGUE).find(([, { keys, forms }]) => keys.includes(name) || forms?.includes(name))?.[0];
}

export function installRemedy(packageName: string): string {
  return `Install ${packageName} and add its plugin to \`plugins\`.`;
}
