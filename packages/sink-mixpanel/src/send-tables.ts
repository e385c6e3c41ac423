import {
  definePlugin,
  prepare,
  ScenarioError,
  type InputOf,
  type Progress,
  type Row,
  type Table,
} from '@eventloom/core';
import { keys } from './keys.js';
import { pack } from './parcel.js';
import { planRoutes, type Route } from './routes.js';
import { resolveSettings, type Settings } from './settings.js';
import type { ImportResult } from './tally.js';
import { Upload } from './upload.js';

/** A table that exists already, such as one on disk. */
export interface TableSource extends Pick<Table, 'name' | 'kind' | 'details'> {
  /** Its rows, a list at a time. */
  read(): AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;
}

/** The plugin's scenario keys, and what to tell the caller. */
export type SendOptions = { readonly [Key in keyof typeof keys]?: InputOf<(typeof keys)[Key]> } & {
  readonly signal?: AbortSignal | undefined;
  readonly onWarning?: ((message: string) => void) | undefined;
  readonly onProgress?: ((update: Progress) => void) | undefined;
};

/** Reads the keys as a scenario's are read, for the same defaults and the same messages. */
async function plan(tables: readonly TableSource[], scenario: object, onWarning: SendOptions['onWarning']) {
  let planned: { settings: Settings; routes: Map<string, Route> } | undefined;
  const reader = definePlugin({
    name: 'mixpanel',
    apiVersion: 1,
    keys,
    apply(run) {
      const settings = resolveSettings(run.scenario, run);
      if (settings.token !== undefined || settings.dryRun)
        planned = { settings, routes: planRoutes(tables, settings, run) };
    },
  });
  const { run } = await prepare(
    { ...scenario, plugins: [reader], numUsers: 1, numEvents: 1, events: [{ event: 'none' }] },
    { onWarning },
  );
  if (planned) return { ...planned, warn: (message: string) => run.warn(message) };
  const remedy = 'Give a project token, or set MIXPANEL_TOKEN.';
  throw new ScenarioError([{ path: 'token', problem: 'It is empty or a placeholder.', remedy }]);
}

/** Sends tables to Mixpanel as the plugin does during a run, and throws if any row that was to go is not accepted. */
export async function sendTables(
  tables: readonly TableSource[],
  { signal, onWarning, onProgress, ...scenario }: SendOptions,
): Promise<Record<string, ImportResult>> {
  const { settings, routes, warn } = await plan(tables, scenario, onWarning);
  const upload = new Upload(settings, routes, { warn, progress: (update) => onProgress?.(update), signal });
  try {
    for (const table of tables) {
      const route = routes.get(table.name);
      if (route) for await (const rows of table.read()) await upload.add(table.name, pack(rows, route, Date.now()));
    }
    return await upload.finish();
  } finally {
    await upload.stop();
  }
}
