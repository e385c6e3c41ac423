import { definePlugin, EventloomError, Stage, type Batch, type Output, type Run, type Table } from '@eventloom/core';
import { checkFormat, checkOutput, STANDARD_OUTPUT } from './checks.js';
import { Dataset } from './dataset.js';
import { openDestination } from './destinations/places.js';
import { StandardOutput } from './destinations/standard-output.js';
import { pieceEncoder, type Encoding, type Piece } from './encoding/piece.js';
import { writingTo } from './failures.js';
import { keys, type Settings } from './keys.js';
import { PACKAGE } from './package.js';
import { Registry } from './service.js';

const name = 'files';

const DEFAULT_FOLDER = './data';
const MOST_EVENTS_IN_MEMORY = 2_000_000;
const SORTED_KINDS = ['events', 'mirror'];

interface Sink {
  open(output: Output): Promise<void>;
  write(table: string, piece: Piece): Promise<void>;
  written?(batch: Batch): Promise<void>;
  close(output: Output): Promise<void>;
  abort(): Promise<void>;
  remove?(): Promise<void>;
}

function tapOutput(run: Run<Settings>, registry: Registry, place: string): void {
  const { hooks, scenario } = run;
  const format = registry.formats.get(scenario.format);
  const encodingOf = (table: Table): Encoding => ({
    syntax: scenario.format === 'json' && !format ? 'json' : 'csv',
    gzip: scenario.gzip && !format,
    escapeFormulas: scenario.csv.escapeFormulas && !format,
    sortBy: scenario.sort && SORTED_KINDS.includes(table.kind) ? table.timeColumn : undefined,
  });
  const isStream = place === STANDARD_OUTPUT;
  const tables = [...run.tables.values()].filter((table) => !isStream || table.name === 'EVENTS');
  const encoders = new Map(tables.map((table) => [table.name, pieceEncoder(table, encodingOf(table))]));
  hooks.encode.tap({ name, stage: Stage.Observe }, ({ table, rows = [], encoded }) => {
    encoded[name] = encoders.get(table)?.(rows);
  });

  let sink: Sink | undefined;
  const guarded = (work: () => Promise<void> | undefined) =>
    writingTo(isStream ? 'standard output' : place, async () => work(), run.signal);
  // First to open, so that a folder that cannot be written stops the run before anything is sent elsewhere.
  hooks.open.tapPromise({ name, stage: Stage.Declare }, (output) =>
    guarded(async () => {
      const other = hooks.write.taps.find((tap) => tap.name !== name);
      if (scenario.resume && other) {
        throw new EventloomError('RESUME_UNSUPPORTED', `The plugin "${other.name}" would miss the earlier rows.`, {
          remedy: 'Resume with files only, and send the finished dataset afterwards.',
        });
      }
      sink = isStream
        ? new StandardOutput(run, tables[0], encodingOf(tables[0]), !other)
        : new Dataset(run, await openDestination(place, registry), encodingOf, format);
      await sink.open(output);
    }),
  );
  hooks.write.tapPromise(name, async ({ table, encoded }) => {
    const piece = encoded[name] as Piece | undefined; // Put there by the tap above.
    if (piece) await guarded(() => sink?.write(table, piece));
  });
  hooks.written.tapPromise(name, (batch) => guarded(() => sink?.written?.(batch)));
  // Last to close, so that the manifest is written only if every other sink has finished.
  hooks.close.tapPromise({ name, stage: Stage.Finish }, (output) => guarded(() => sink?.close(output)));
  hooks.abort.tapPromise(name, async () => sink?.abort());
  if (!scenario.cleanup) return;
  hooks.done.tapPromise({ name, stage: Stage.Observe + 1 }, async (result) => {
    await guarded(() => sink?.remove?.());
    result.files.length = 0;
  });
}

/** Writes every table as CSV or NDJSON files with a manifest, or the events to standard output. */
export function files() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      const registry = new Registry();
      run.publish(name, registry);
      const { writeToDisk, keepRows } = run.scenario;
      let place = writeToDisk === true ? DEFAULT_FOLDER : writeToDisk || undefined;

      run.hooks.prepare.tapPromise({ name, stage: Stage.Observe }, async () => {
        if (place === undefined) checkFormat(run, registry, false);
        else await checkOutput(run, registry, place);
      });
      run.hooks.ready.tapPromise({ name, stage: Stage.Observe }, async () => {
        const isUnsaid = writeToDisk === undefined && keepRows === undefined && run.hooks.write.taps.length === 0;
        if (isUnsaid && run.model.expectedEvents > MOST_EVENTS_IN_MEMORY) {
          await checkOutput(run, registry, (place = DEFAULT_FOLDER));
          run.warn(
            `Over 2 million events are too many to keep in memory, so they go to ${place}. Set \`writeToDisk\` or \`keepRows\` to choose.`,
          );
        }
        if (place !== undefined) return tapOutput(run, registry, place);
        for (const key of (['resume', 'sort'] as const).filter((key) => run.scenario[key])) {
          run.warn(`\`${key}\` has no effect without \`writeToDisk\`.`);
        }
      });
    },
  });
}
