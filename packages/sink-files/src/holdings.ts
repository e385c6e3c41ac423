import { EventloomError } from '@eventloom/core';
import type { Destination } from './destinations/destination.js';
import { difference, filesOf, loadManifest, type Manifest, type Recipe } from './manifest.js';
import { manifestName, safeName, shardManifestOwner } from './names.js';

/** What a destination holds under one dataset's name. Only what a manifest lists is ever removed. */
export class Holdings {
  private constructor(
    readonly name: string,
    readonly sizes: ReadonlyMap<string, number>,
    /** By file name, the whole dataset's first. */
    readonly manifests: ReadonlyMap<string, Manifest>,
  ) {}

  /** A shard looks only at its own manifest and the whole dataset's, since other shards may be at work. */
  static async of(destination: Destination, { name, shard }: Pick<Recipe, 'name' | 'shard'>): Promise<Holdings> {
    const sizes = await destination.list();
    const shards = shard
      ? [manifestName(name, shard)]
      : [...sizes.keys()].filter((file) => shardManifestOwner(file) === safeName(name)).sort();
    const manifests = new Map<string, Manifest>();
    for (const file of [manifestName(name), ...shards].filter((file) => sizes.has(file))) {
      try {
        manifests.set(file, await loadManifest(destination, file));
      } catch (error) {
        // A damaged manifest vouches for nothing, and another shard may have just retired this one.
        const isDamaged = error instanceof EventloomError && error.code === 'MANIFEST_INVALID';
        if (!isDamaged && (await destination.list()).has(file)) throw error;
      }
    }
    return new Holdings(name, sizes, manifests);
  }

  get whole(): Manifest | undefined {
    return this.manifests.get(manifestName(this.name));
  }

  /** The first file of a manifest that is missing, or has another size. */
  lackOf(manifest: Manifest): string | undefined {
    return filesOf(manifest).find(({ path, bytes }) => this.sizes.get(path) !== bytes)?.path;
  }

  /** The manifest of a finished run of this very recipe. */
  finished(recipe: Recipe): Manifest | undefined {
    const manifest = this.manifests.get(manifestName(recipe.name, recipe.shard));
    return manifest && !difference(manifest, recipe) && !this.lackOf(manifest) ? manifest : undefined;
  }

  /** What must go for the files `incoming` to take the place of the manifests `retired` and of their files. */
  outgoing(retired: readonly string[], incoming: readonly string[]): string[] {
    const listed = retired.flatMap((file) => this.manifests.get(file) ?? []).flatMap(filesOf);
    const own = listed.map(({ path }) => path).filter((path) => path.startsWith(`${safeName(this.name)}-`));
    return [...new Set([...retired, ...own, ...incoming])].filter((file) => this.sizes.has(file));
  }

  /** Files that look like parts of these tables, and that no manifest accounts for. */
  strays(manifest: Manifest, outgoing: readonly string[]): string[] {
    const known = new Set([...outgoing, ...filesOf(manifest).map(({ path }) => path)]);
    const stems = manifest.tables.map((table) => `${safeName(this.name)}-${safeName(table.name)}`);
    const isPart = (file: string, stem: string) =>
      file.startsWith(stem) && /^(-s\d+of\d+)?(-\d+)?\.(csv|json|parquet)(\.gz)?$/.test(file.slice(stem.length));
    return [...this.sizes.keys()].filter((file) => !known.has(file) && stems.some((stem) => isPart(file, stem))).sort();
  }
}
