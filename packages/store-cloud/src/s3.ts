import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { CloudSettings } from './keys.js';
import type { Location } from './location.js';
import { contentTypeOf, type Store } from './store.js';

const LEAST_PART_BYTES = 8 << 20;
const MOST_PARTS = 10_000;

export async function openS3(
  { bucket: Bucket, prefix }: Location,
  settings: CloudSettings,
  config = {},
): Promise<Store> {
  const [sdk, { Upload }] = await Promise.all([import('@aws-sdk/client-s3'), import('@aws-sdk/lib-storage')]);
  const { env } = process;
  const endpoint = settings.endpoint ?? (env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL || undefined);
  const client = new sdk.S3Client({
    region: settings.region ?? (env.AWS_REGION || env.AWS_DEFAULT_REGION || 'us-east-1'),
    followRegionRedirects: true,
    endpoint,
    forcePathStyle: settings.forcePathStyle ?? endpoint !== undefined,
    // Other servers than Amazon's often store the checksum's framing as if it were data.
    requestChecksumCalculation: endpoint ? 'WHEN_REQUIRED' : 'WHEN_SUPPORTED',
    requestHandler: { connectionTimeout: 10_000, socketTimeout: 120_000 },
    ...config,
  });
  return {
    async list() {
      const objects = [];
      for await (const page of sdk.paginateListObjectsV2({ client }, { Bucket, Prefix: prefix, Delimiter: '/' })) {
        for (const { Key = '', Size = 0 } of page.Contents ?? [])
          objects.push({ name: Key.slice(prefix.length), bytes: Size });
      }
      return objects;
    },
    async *read(name) {
      const { Body } = await client.send(new sdk.GetObjectCommand({ Bucket, Key: prefix + name }));
      yield* Body as AsyncIterable<Uint8Array>; // In Node the body is a stream.
    },
    async upload(name, path, signal) {
      const partSize = Math.max(LEAST_PART_BYTES, Math.ceil((await stat(path)).size / MOST_PARTS));
      // A stopped body fails the upload from inside, which has the SDK abort its parts before it gives up.
      const Body = createReadStream(path, { signal });
      const params = { Bucket, Key: prefix + name, Body, ContentType: contentTypeOf(name) };
      try {
        await new Upload({ client, params, partSize, queueSize: 2 }).done();
      } finally {
        Body.destroy();
      }
    },
    async remove(name) {
      await client.send(new sdk.DeleteObjectCommand({ Bucket, Key: prefix + name }));
    },
  };
}
