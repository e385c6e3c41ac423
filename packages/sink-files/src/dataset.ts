import { EventloomError, type Batch, type Output, type Run, type Table } from '@eventloom/core';
import { Columns } from './columns.js';
import { Bucket } from './destinations/bucket.js';
import type { Destination } from './destinations/destination.js';
import type { Encoding, Piece } from './encoding/piece.js';
import { checkSignal } from './failures.js';
import { Holdings } from './holdings.js';
import type { Settings } from './keys.js';
import { difference, filesOf, recipeOf, type Manifest, type ManifestTable, type Recipe } from './manifest.js';
import { manifestName, partNames } from './names.js';
import type { FileFormat } from './service.js';
import { measure } from './staging/part.js';
import { Spool, type StagedFile } from './staging/spool.js';
import { Staging } from './staging/staging.js';

const BATCHES_PER_CHECKPOINT = 16;

/** One run's files, from the first chunk to the manifest. */
export class Dataset {
  readonly #recipe: Recipe;
  readonly #staging: Staging;
  #spools = new Map<string, Spool>();
  /** Set if a resumed run finds its work done. */
  #finished: Manifest | undefined;
  #isResumable = false;
  #written: string[] = [];

  constructor(
    private readonly run: Run<Settings>,
    private readonly destination: Destination,
    private readonly encodingOf: (table: Table) => Encoding,
    private readonly format: FileFormat | undefined,
  ) {
    this.#recipe = recipeOf(run);
    this.#staging = new Staging(destination, this.#recipe.name, run.shard, run.signal);
  }

  async open(output: Output): Promise<void> {
    this.#isResumable = true;
    await this.#staging.open();
    // A store that refuses us says so now, and not after the last row.
    const holdings = await Holdings.of(this.destination, this.#recipe);
    this.#isResumable = this.run.scenario.resume;
    if (this.#isResumable && (await this.#resume(output, holdings))) return;
    await this.#staging.clear();
    await this.#makeSpools();
  }

  async write(table: string, piece: Piece): Promise<void> {
    await this.#spools.get(table)?.add(piece);
  }

  async written({ index }: Batch): Promise<void> {
    const nextBatch = index + 1;
    if (nextBatch % BATCHES_PER_CHECKPOINT === 0) await this.#checkpoint(nextBatch);
  }

  async close(output: Output): Promise<void> {
    const manifest = this.#finished ?? (await this.#complete(output));
    await this.#staging.close();
    const names = [...filesOf(manifest).map(({ path }) => path), manifestName(manifest.name, manifest.shard)];
    for (const name of names) output.files.push(this.destination.locate(name));
    this.#written = names;
  }

  async abort(): Promise<void> {
    for (const spool of this.#spools.values()) await spool.abandon();
    await this.#staging.close(this.#isResumable);
  }

  /** Removes what this run wrote, the manifest first. */
  async remove(): Promise<void> {
    for (const name of this.#written.toReversed()) await this.destination.remove(name);
  }

  async #makeSpools(): Promise<void> {
    for (const spool of this.#spools.values()) await spool.abandon();
    const tables = [...this.run.tables.values()];
    const spoolOf = (table: Table, index: number) =>
      new Spool(
        this.#staging.pathOf(`table${index}`),
        new Columns(table),
        this.encodingOf(table),
        this.#recipe.batchSize,
      );
    this.#spools = new Map(tables.map((table, index) => [table.name, spoolOf(table, index)]));
  }

  async #checkpoint(nextBatch: number): Promise<void> {
    const spools = await Promise.all([...this.#spools.values()].map((spool) => spool.save()));
    await this.#staging.writeJournal({ recipe: this.#recipe, nextBatch, warnings: [...this.run.warnings], spools });
  }

  /** Whether there was something to go on from. */
  async #resume(output: Output, holdings: Holdings): Promise<boolean> {
    this.#finished = holdings.finished(this.#recipe);
    if (this.#finished) {
      for (const { name, rows } of this.#finished.tables) output.rowCounts.set(name, rows);
      output.firstBatch = output.batchCount;
      return true;
    }
    const journal = await this.#staging.readJournal();
    if (journal === undefined) return false;
    const differs = journal !== 'damaged' && difference(journal.recipe, this.#recipe);
    if (differs) {
      throw new EventloomError('RESUME_MISMATCH', `The unfinished run has another ${differs}.`, {
        remedy: 'Run it as it was started, or leave out `resume` to start again.',
      });
    }
    await this.#makeSpools();
    const spools = [...this.#spools.values()];
    const restored =
      journal === 'damaged' ? [] : await Promise.all(spools.map((spool, i) => spool.restore(journal.spools[i])));
    if (journal === 'damaged' || restored.includes(false)) {
      this.run.warn('The files of the unfinished run are damaged, so it starts again.');
      return false;
    }
    for (const [name, spool] of this.#spools) output.rowCounts.set(name, spool.rowCount);
    for (const warning of journal.warnings) this.run.warn(warning);
    output.firstBatch = journal.nextBatch;
    return true;
  }

  async #complete(output: Output): Promise<Manifest> {
    const { name, shard, gzip, sort } = this.#recipe;
    // Sorting, converting and uploading take long enough to be killed in.
    if (output.batchCount >= BATCHES_PER_CHECKPOINT) await this.#checkpoint(output.batchCount);
    const step = this.format ? `write ${this.#recipe.format}` : sort ? 'sort' : undefined;
    if (step) this.#report(step, 'start');
    const extension = this.format?.extension ?? `${this.#recipe.format}${gzip ? '.gz' : ''}`;
    const tables: ManifestTable[] = [];
    const incoming: { path: string; name: string }[] = [];
    for (const [index, spool] of [...this.#spools.values()].entries()) {
      const { name: table, kind, timeColumn, details, entityCount } = [...this.run.tables.values()][index];
      const isElsewhere = entityCount !== undefined && (shard?.index ?? 1) > 1 && spool.rowCount === 0;
      const staged = isElsewhere ? [] : await this.#finish(spool);
      const names = partNames(name, table, shard, staged.length, extension);
      for (const [i, { path }] of staged.entries()) incoming.push({ path, name: names[i] });
      const { columns } = spool;
      for (const warning of columns.warnings(this.format !== undefined)) this.run.warn(warning);
      tables.push({
        ...{ name: table, kind, timeColumn, details, rows: spool.rowCount },
        columns: columns
          .typed()
          .map((column) => (shard ? { ...column, kinds: columns.kinds.get(column.name) } : column)),
        files: staged.map(({ rows, bytes, sha256 }, i) => ({ path: names[i], rows, bytes, sha256 })),
      });
    }
    if (step) this.#report(step, 'complete');
    const descriptions = Object.fromEntries(this.run.descriptions);
    const isUpload = this.destination instanceof Bucket;
    if (isUpload) this.#report('upload', 'start');
    const manifest = await this.#publish({ ...this.#recipe, tables, descriptions }, incoming);
    if (isUpload) this.#report('upload', 'complete');
    return manifest;
  }

  #report(step: string, status: 'start' | 'complete'): void {
    this.run.hooks.progress.call({ phase: 'step', step, status });
  }

  async #finish(spool: Spool): Promise<StagedFile[]> {
    const { signal } = this.run;
    const spooled = await spool.finish(signal);
    if (!this.format) return spooled;
    const converted: StagedFile[] = [];
    for (const { path: from, rows } of spooled) {
      checkSignal(signal);
      const to = `${from}.converted`;
      await this.format.convert({ from, to, columns: spool.columns.typed(), gzip: this.#recipe.gzip, signal });
      converted.push({ path: to, rows, ...(await measure(to)) });
    }
    return converted;
  }

  async #publish(manifest: Manifest, incoming: { path: string; name: string }[]): Promise<Manifest> {
    const { name, shard } = manifest;
    const own = manifestName(name, shard);
    const names = incoming.map((file) => file.name);
    const taken = new Set([own]);
    const twice = names.find((file) => taken.size === taken.add(file).size);
    if (twice)
      throw new EventloomError('FILE_DUPLICATE', `Two files would be named ${twice}.`, { remedy: 'Rename a table.' });

    const holdings = await Holdings.of(this.destination, manifest);
    const isMerged = shard !== undefined && holdings.whole?.shardCount === shard.count;
    // The merge may have widened this shard's files, and its manifest vouches for them as they are.
    const earlier = isMerged ? holdings.finished(manifest) : undefined;
    if (earlier) return earlier;

    const outgoing = holdings.outgoing(shard ? [own] : [own, ...holdings.manifests.keys()], names);
    await this.#staging.commit({ outgoing: isMerged ? [manifestName(name), ...outgoing] : outgoing, incoming }, [
      manifest,
    ]);
    const strays = shard ? [] : holdings.strays(manifest, outgoing);
    if (strays.length > 0) {
      const list = strays.slice(0, 3).join(', ') + (strays.length > 3 ? ` and ${strays.length - 3} more` : '');
      this.run.warn(`Not part of this dataset, and left alone since no manifest lists them: ${list}.`);
    }
    return manifest;
  }
}
