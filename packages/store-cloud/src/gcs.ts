import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { CloudSettings } from './keys.js';
import type { Location } from './location.js';
import { contentTypeOf, type Store } from './store.js';

export async function openGcs(
  { bucket: name, prefix }: Location,
  { endpoint }: CloudSettings,
  config = {},
): Promise<Store> {
  const { Storage, IdempotencyStrategy } = await import('@google-cloud/storage');
  const storage = new Storage({
    apiEndpoint: endpoint,
    // Google's regional and private endpoints need credentials, and nobody else should see them.
    useAuthWithCustomEndpoint: endpoint !== undefined && new URL(endpoint).hostname.endsWith('.googleapis.com'),
    // Writing the same bytes to the same name again is harmless.
    retryOptions: { idempotencyStrategy: IdempotencyStrategy.RetryAlways },
    ...config,
  });
  const bucket = storage.bucket(name);
  return {
    async list() {
      const [files] = await bucket.getFiles({ prefix, delimiter: '/' });
      return files.map((file) => ({ name: file.name.slice(prefix.length), bytes: Number(file.metadata.size) }));
    },
    read: (name) => bucket.file(prefix + name).createReadStream(),
    upload: (name, path, signal) =>
      pipeline(
        createReadStream(path),
        bucket.file(prefix + name).createWriteStream({ contentType: contentTypeOf(name) }),
        { signal },
      ),
    async remove(name) {
      await bucket.file(prefix + name).delete({ ignoreNotFound: true });
    },
  };
}
