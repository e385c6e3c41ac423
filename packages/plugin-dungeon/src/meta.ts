import { coreKeys, Stage, type Row, type Run, type User } from '@eventloom/core';
import type { HookProfile, Meta, UserMeta } from './types.js';

const IDENTITY_COLUMNS = ['name', 'email', 'avatar', 'created'];

export const secondsOf = (timeMs: number): number => Math.floor(timeMs / 1000);

/** Makes the parts of `meta` that calls share: once for the run, and once for each user. */
export class Metas {
  readonly ofRun: Meta;
  /** A user's calls come in a row. A WeakMap would keep every user's rows alive until a full collection. */
  #last: { user: User; meta: UserMeta } | undefined;

  constructor(run: Run) {
    const { source, scenario, seed, window } = run;
    const span = { datasetStart: secondsOf(window.startMs), datasetEnd: secondsOf(window.endMs) };
    const config: Row = { ...source };
    for (const key of Object.keys(coreKeys)) {
      // A number reads better than the "10,000" it was given as, but lists and objects keep the user's own keys.
      const value = scenario[key];
      if (value !== undefined && (typeof value !== 'object' || config[key] == null)) config[key] = value;
    }
    Object.assign(config, span, { seed, numDays: window.days });
    run.hooks.ready.tap({ name: 'dungeon', stage: Stage.Assign }, () => {
      config.numEvents ??= Math.round(run.model.expectedEvents);
    });
    this.ofRun = { config, ...span };
  }

  ofUser(user: User): UserMeta {
    const last = this.#last;
    if (last?.user === user && last.meta.profile === user.profile) return last.meta;
    const identity: HookProfile = { distinct_id: user.id };
    for (const key of IDENTITY_COLUMNS) if (user.profile[key] !== undefined) identity[key] = user.profile[key];
    const { config, datasetStart, datasetEnd } = this.ofRun;
    const meta = {
      config,
      datasetStart,
      datasetEnd,
      user: identity,
      profile: user.profile as HookProfile, // The model starts every profile with its `distinct_id`.
      scd: user.history,
      userIsBornInDataset: user.life.isBorn,
      persona: user.life.persona ?? null,
    };
    this.#last = { user, meta };
    return meta;
  }
}
