import { EventloomError } from '@eventloom/core';

export interface Location {
  readonly scheme: 's3' | 'gs';
  readonly bucket: string;
  /** Empty, or ending in a slash. */
  readonly prefix: string;
}

export const isCloudUrl = (place: unknown): place is string =>
  typeof place === 'string' && /^(s3|gs):\/\//i.test(place);

/** Reads `s3://bucket/folder`. As in the clouds' own tools, the folder is plain text and not percent-encoded. */
export function locationOf(url: string): Location {
  const [scheme, , bucket, ...folders] = url.replace(/\/+$/, '').split('/') as [string, ...(string | undefined)[]]; // A split gives at least one part.
  // The URL is not repeated, since it may hold a secret.
  const refuse = (problem: string, remedy: string) => new EventloomError('CLOUD_URL_INVALID', problem, { remedy });
  if (bucket?.includes(':') || bucket?.includes('@')) {
    throw refuse(
      'It holds credentials or a port.',
      'Give credentials in the environment, and a host in `cloud.endpoint`.',
    );
  }
  if (!bucket || !/^[a-z\d][\w.-]*$/i.test(bucket))
    throw refuse('It names no bucket.', `Write it as ${scheme}//bucket/folder.`);
  if (folders.some((folder) => folder === '' || folder === '.' || folder === '..')) {
    throw refuse('One of its folders is empty, "." or "..".', 'Write the path out.');
  }
  return { scheme: /^s3/i.test(scheme) ? 's3' : 'gs', bucket, prefix: folders.map((folder) => `${folder}/`).join('') };
}
