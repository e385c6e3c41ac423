import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Manifest, ManifestFile } from '@eventloom/sink-files';
import type { Check } from '../types.js';

async function faultOf(folder: string, { path, sha256 }: ManifestFile): Promise<string | undefined> {
  const hash = createHash('sha256');
  try {
    await pipeline(createReadStream(join(folder, path)), hash);
  } catch {
    return `${path} is missing or cannot be read`;
  }
  return hash.digest('hex') === sha256 ? undefined : `${path} does not match its hash in the manifest`;
}

export async function checkFiles(folder: string, manifest: Manifest): Promise<Check> {
  const files = manifest.tables.flatMap((table) => table.files);
  const faults: string[] = [];
  for (const file of files) {
    const fault = await faultOf(folder, file);
    if (fault) faults.push(fault);
  }
  return faults.length > 0
    ? { name: 'hashes', status: 'failed', detail: `${faults.join('; ')}.` }
    : { name: 'hashes', status: 'passed', detail: `${files.length} files match the manifest.` };
}
