import type { Shard } from '@eventloom/core';

// eslint-disable-next-line no-control-regex -- Control characters are what it looks for.
const UNSAFE = /[\x00-\x1f\x7f/\\:*?"<>|%]/g;
const SHARD_MANIFEST = /^(.+)-SHARD-\d+of\d+\.json$/s;
const MANIFEST = /^(.+)-MANIFEST\.json$/s;

/** Percent-encodes what some file system would refuse, or read as a path. */
export const safeName = (text: string) =>
  text.replace(UNSAFE, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);

/** Undoes `safeName`. */
export const givenName = (spelt: string) => spelt.replace(/%[0-7][\dA-F]/g, decodeURIComponent);

const shardLabel = ({ index, count }: Shard) => `${String(index).padStart(String(count).length, '0')}of${count}`;

export const manifestName = (name: string, shard?: Shard) =>
  `${safeName(name)}-${shard ? `SHARD-${shardLabel(shard)}` : 'MANIFEST'}.json`;

export const stagingName = (name: string, shard?: Shard) =>
  `.${safeName(name)}${shard ? `.${shardLabel(shard)}` : ''}.partial`;

/** The dataset whose manifest a file is, if it is one, as its name is spelt in file names. */
export const manifestOwner = (file: string) => MANIFEST.exec(file)?.[1];
export const shardManifestOwner = (file: string) => SHARD_MANIFEST.exec(file)?.[1];

/** The names of a table's parts. They sort in the order of the rows, across shards too. */
export function partNames(name: string, table: string, shard: Shard | undefined, count: number, extension: string) {
  const stem = `${safeName(name)}-${safeName(table)}${shard ? `-s${shardLabel(shard)}` : ''}`;
  const digits = Math.max(3, String(count).length);
  const number = (index: number) => (count === 1 ? '' : `-${String(index + 1).padStart(digits, '0')}`);
  return Array.from({ length: count }, (_, index) => `${stem}${number(index)}.${extension}`);
}
