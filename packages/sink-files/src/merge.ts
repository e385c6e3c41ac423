import { composeScenario, EventloomError, prepare, type Bundle } from '@eventloom/core';
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { isDeepStrictEqual } from 'node:util';
import { Columns } from './columns.js';
import type { Destination } from './destinations/destination.js';
import { openDestination } from './destinations/places.js';
import { isSameList } from './encoding/lines.js';
import { writingTo } from './failures.js';
import { Holdings } from './holdings.js';
import { filesOf, soleOwner, type Manifest, type ManifestFile, type ManifestTable } from './manifest.js';
import { givenName, manifestName, manifestOwner, safeName, shardManifestOwner } from './names.js';
import { files } from './plugin.js';
import { Registry } from './service.js';
import { completeShards } from './shards.js';
import { measure, type Measure } from './staging/part.js';
import { Staging } from './staging/staging.js';
import { widenCsv } from './staging/widen-csv.js';

type TypedColumns = ManifestTable['columns'];

const bare = (columns: TypedColumns) => columns.map(({ name, type }) => ({ name, type }));
const namesOf = (columns: TypedColumns) => columns.map(({ name }) => name);

/** The columns that one run over all the users would have had. */
function unite(tables: readonly ManifestTable[]): TypedColumns {
  const columns = new Columns({ name: tables[0].name, columns: [...tables[0].columns] });
  for (const { name, kinds = 0 } of tables.flatMap((table) => table.columns)) columns.add(name, kinds);
  return columns.typed();
}

class Merge {
  readonly #incoming: { path: string; name: string }[] = [];

  constructor(
    private readonly destination: Destination,
    private readonly staging: Staging,
    private readonly registry: Registry,
  ) {}

  async run(name: string): Promise<Manifest> {
    const holdings = await Holdings.of(this.destination, { name });
    const shards = completeShards(holdings, this.destination);
    const united = shards[0].tables.map((_, index) => unite(shards.map(({ tables }) => tables[index])));
    const aligned: Manifest[] = [];
    for (const shard of shards) aligned.push(await this.#align(shard, united));
    const { shard: _first, tables, descriptions, ...recipe } = shards[0];
    const whole: Manifest = {
      ...recipe,
      shardCount: shards.length,
      tables: tables.map((table, index) => {
        const files = aligned.flatMap((shard) => shard.tables[index].files);
        return { ...table, rows: files.reduce((total, { rows }) => total + rows, 0), columns: united[index], files };
      }),
      descriptions,
    };

    const changed = aligned.filter((shard, index) => shard !== shards[index]);
    const fileOf = ({ shard }: Manifest) => manifestName(name, shard);
    const kept = new Set([...shards.map(fileOf), ...filesOf(whole).map(({ path }) => path)]);
    const stale = holdings.outgoing([manifestName(name), ...holdings.manifests.keys()], []);
    const outgoing = [
      ...stale.filter((file) => !kept.has(file)),
      ...changed.map(fileOf),
      ...this.#incoming.map((file) => file.name),
    ];
    await this.staging.commit({ outgoing, incoming: this.#incoming }, [...changed, whole]);
    return whole;
  }

  /** The shard, with its files written again where they lack a column or a type that another shard brought. */
  async #align(shard: Manifest, united: readonly TypedColumns[]): Promise<Manifest> {
    const tables: ManifestTable[] = [];
    for (const [index, table] of shard.tables.entries()) {
      const columns = united[index];
      const fits =
        shard.format === 'csv'
          ? isSameList(namesOf(table.columns), namesOf(columns))
          : shard.format === 'json' || isDeepStrictEqual(bare(table.columns), columns);
      if (fits || table.files.length === 0) {
        tables.push(table);
        continue;
      }
      const files: ManifestFile[] = [];
      for (const file of table.files) files.push({ ...file, ...(await this.#widen(shard, file, table, columns)) });
      const kinds = new Map(table.columns.map((column) => [column.name, column.kinds]));
      tables.push({ ...table, columns: columns.map((one) => ({ ...one, kinds: kinds.get(one.name) ?? 0 })), files });
    }
    return tables.every((table, index) => table === shard.tables[index]) ? shard : { ...shard, tables };
  }

  async #widen(shard: Manifest, file: ManifestFile, table: ManifestTable, columns: TypedColumns): Promise<Measure> {
    const { gzip, escapeFormulas = false } = shard;
    const path = this.staging.pathOf(`wide.${this.#incoming.length}`);
    this.#incoming.push({ path, name: file.path });
    if (shard.format === 'csv') {
      const widening = { from: namesOf(table.columns), to: namesOf(columns), gzip, escapeFormulas, signal: undefined };
      return widenCsv(this.destination.read(file.path), path, widening);
    }
    const format = this.registry.formats.get(shard.format);
    if (!format?.widen) {
      throw new EventloomError('SHARDS_DIFFER', `The shards of ${table.name} differ in their columns or types.`, {
        remedy: `Give the merge the plugin that writes ${shard.format}, or declare the columns that hooks add.`,
      });
    }
    const from = `${path}.narrow`;
    await pipeline(this.destination.read(file.path), createWriteStream(from));
    await format.widen({ from, to: path, columns, gzip, signal: undefined }, bare(table.columns));
    return measure(path);
  }
}

async function registryOf(bundle: Bundle | undefined): Promise<Registry> {
  if (!bundle) return new Registry();
  const { plugins, ...settings } = composeScenario(bundle);
  const others = plugins.filter((plugin) => plugin.name !== 'files');
  // Plugins register their formats and stores while a run is prepared.
  const { run } = await prepare({ ...settings, plugins: [others, files()] });
  return run.find<Registry>('files') ?? new Registry();
}

/**
 * Checks that `destination` holds every shard of one run, gives their files the same columns, and writes the one
 * manifest. `name` is needed only if it holds several datasets. For a URL or Parquet, `bundle` brings the plugins and
 * their keys: `{ plugins: [cloud(), parquet()] }`.
 */
export async function mergeShards(destination: string, name?: string, bundle?: Bundle): Promise<Manifest> {
  const registry = await registryOf(bundle);
  return writingTo(destination, async () => {
    const place = await openDestination(destination, registry);
    const names = [...(await place.list()).keys()];
    const spelt = name === undefined ? soleOwner(names.map(shardManifestOwner), destination) : safeName(name);
    if (spelt === undefined || !names.some((file) => shardManifestOwner(file) === spelt)) {
      throw new EventloomError(
        'SHARDS_MISSING',
        `${destination} holds no finished shard${name ? ` of "${name}"` : ''}.`,
        {
          remedy: names.some(manifestOwner) ? 'A run without shards needs no merge.' : 'Check the place and the name.',
        },
      );
    }
    const dataset = name ?? givenName(spelt);
    const staging = new Staging(place, dataset, undefined, undefined);
    try {
      await staging.open();
      await staging.clear();
      return await new Merge(place, staging, registry).run(dataset);
    } finally {
      await staging.close();
    }
  });
}
