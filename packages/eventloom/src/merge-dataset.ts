import { mergeShards, type Manifest } from '@eventloom/sink-files';
import { createPlugin } from './first-party.js';
import { isCloudUrl } from './needs.js';
import type { Data } from './plain-data.js';

/** Merges the shards at a destination, with the plugins that it may need. `keys` may hold `cloud` and `parquet`. */
export async function mergeDataset(destination: string, name: string | undefined, keys: Data): Promise<Manifest> {
  const plugins = [await createPlugin('@eventloom/sink-parquet', 'Parquet')];
  if (isCloudUrl(destination))
    plugins.push(await createPlugin('@eventloom/store-cloud', 'a gs:// or s3:// destination'));
  return mergeShards(destination, name, { parquet: { engine: 'duckdb' }, ...keys, plugins });
}
