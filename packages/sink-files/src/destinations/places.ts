import { EventloomError } from '@eventloom/core';
import type { Registry } from '../service.js';
import { Bucket } from './bucket.js';
import type { Destination } from './destination.js';
import { Folder } from './folder.js';

const CLOUD_SCHEMES = ['gs', 's3'];

function schemeOf(place: string): string | undefined {
  const scheme = /^([a-z][a-z\d+.-]+):\/\//i.exec(place)?.[1].toLowerCase();
  return scheme === 'file' ? undefined : scheme;
}

/** What is wrong with a folder or URL, and the remedy. The URL is not repeated, since it may hold a secret. */
export function faultOf(place: string, { stores }: Registry): [problem: string, remedy: string] | undefined {
  const scheme = schemeOf(place);
  if (place.includes('\0')) return ['It holds a null character.', 'Give a folder or a URL.'];
  if (/^(gs|s3):(?!\/\/)/i.test(place))
    return ['It is neither a folder nor a URL.', 'Put two slashes after the colon.'];
  if (scheme === undefined || stores.has(scheme)) return undefined;
  const known = [...new Set([...CLOUD_SCHEMES, ...stores.keys()])].map((name) => `${name}://`).join(', ');
  return [
    `No loaded plugin writes to ${scheme}:// URLs.`,
    CLOUD_SCHEMES.includes(scheme)
      ? 'Install @eventloom/store-cloud and add its plugin to `plugins`.'
      : `Give a folder, or a URL that starts with one of ${known}.`,
  ];
}

export async function openDestination(place: string, registry: Registry): Promise<Destination> {
  const fault = faultOf(place, registry);
  if (fault) throw new EventloomError('DESTINATION_INVALID', fault[0], { remedy: fault[1] });
  const open = registry.stores.get(schemeOf(place) ?? '');
  return open ? new Bucket(place, await open(place)) : new Folder(place);
}
