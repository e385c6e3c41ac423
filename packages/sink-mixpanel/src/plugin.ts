import { definePlugin, EventloomError, isoTime, parseTime, Stage, type Progress, type Run } from '@eventloom/core';
import { keys } from './keys.js';
import { LIMITS } from './limits.js';
import { PACKAGE } from './package.js';
import { pack, type Parcel } from './parcel.js';
import { planRoutes, type Route } from './routes.js';
import { resolveSettings } from './settings.js';
import { Upload } from './upload.js';

const name = 'mixpanel';

/** Half an upload is worse than none, so a window that Mixpanel would take only a part of is refused. */
function checkWindow(run: Run, nowMs: number): void {
  // A slice, such as yesterday's, may be taken from a window that reaches into the future.
  const slice: { from?: unknown; until?: unknown } = run.descriptions.get('slice') ?? {};
  const startMs = Math.max(run.window.startMs, parseTime(slice.from) || -Infinity);
  const endMs = Math.min(run.window.endMs, parseTime(slice.until) || Infinity);
  if (startMs < LIMITS.earliestMs)
    run.refuse('datasetStart', 'Mixpanel takes no events from before 1971.', 'Start later.');
  if (endMs > nowMs + LIMITS.aheadMs) {
    const problem = `The window ends at ${isoTime(endMs)}, and Mixpanel takes no events from over an hour ahead.`;
    run.refuse('datasetEnd', problem, 'End it earlier, or send only what is past, with --until.');
  }
}

/** Sends events, profiles, ad spend, SCDs and lookup tables to Mixpanel while they are generated. */
export function mixpanel() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      const { hooks } = run;
      const settings = resolveSettings(run.scenario, run);
      if (settings.token === undefined && !settings.dryRun) {
        const state = run.scenario.token ? 'a placeholder' : 'empty';
        run.warn(`token is ${state}, so nothing is sent to Mixpanel. Give a project token, or set MIXPANEL_TOKEN.`);
        return;
      }
      const nowMs = run.once('mixpanel.now', Date.now);
      let routes: ReadonlyMap<string, Route> = new Map();
      hooks.prepare.tap({ name, stage: Stage.Observe }, () => {
        routes = planRoutes([...run.tables.values()], settings, run);
        if (!settings.dryRun) checkWindow(run, nowMs);
      });
      hooks.encode.tap(name, ({ table, rows = [], encoded }) => {
        const route = routes.get(table);
        if (route) encoded[name] = pack(rows, route, nowMs);
      });

      let upload: Upload | undefined;
      hooks.open.tap({ name, stage: Stage.Observe }, ({ firstBatch }) => {
        if (firstBatch > 0) {
          throw new EventloomError(
            'MIXPANEL_RESUMED',
            'A resumed run cannot tell which earlier rows reached Mixpanel.',
            {
              remedy: 'Resume without a token, and then upload the folder with `eventloom send`.',
            },
          );
        }
        const progress = (update: Progress) => hooks.progress.call(update);
        upload = new Upload(settings, routes, { warn: (text) => run.warn(text), progress, signal: run.signal });
      });
      // What `encode` left there.
      hooks.write.tapPromise(name, async ({ table, encoded }) => upload?.add(table, encoded[name] as Parcel));
      // Ahead of other sinks, so that none of them calls the run complete while it can still fail.
      hooks.close.tapPromise({ name, stage: Stage.Declare }, async ({ importResults }) => {
        Object.assign(importResults, await upload?.finish());
      });
      hooks.abort.tapPromise(name, async () => upload?.stop());
    },
  });
}
