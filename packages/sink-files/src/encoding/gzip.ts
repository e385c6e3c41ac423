import { gzipSync } from 'node:zlib';

const LEVEL = 4;
const SYSTEM_AT = 9;
const UNKNOWN_SYSTEM = 255;

/** One gzip member. Members one after another are one gzip file, so each thread can compress its own. */
export function gzipMember(bytes: Uint8Array): Buffer {
  const member = gzipSync(bytes, { level: LEVEL, chunkSize: 1 << 18 });
  // The header names the operating system, which must not change the bytes.
  member[SYSTEM_AT] = UNKNOWN_SYSTEM;
  return member;
}
