import type { Row } from '@eventloom/core';
import { CALL_KEYS } from './caller.js';
import type { ScdMeta } from './types.js';
import type { Wiring } from './wiring.js';

/** Calls the hook for `user` and `scd-pre`. */
export function tapProfiles({ run, caller, metas, at }: Wiring): void {
  run.hooks.user.tap(at, (user) => {
    caller.call(user.profile, 'user', metas.ofUser(user), user.random.fork(CALL_KEYS.user), user);
    if (user.profile.distinct_id !== user.id) {
      run.warn("The hook changes a profile's distinct_id. The user's events and SCD rows keep the id that it had.");
    }
  });

  run.hooks.history.tap(at, (user) => {
    for (const [type, entries] of Object.entries(user.history)) {
      const meta: ScdMeta = { ...metas.ofUser(user), type, scd: { [type]: entries }, allSCDs: user.history };
      const result = caller.call(entries, 'scd-pre', meta, user.random.fork(CALL_KEYS.history).fork(type), user);
      if (Array.isArray(result)) user.history[type] = result as Row[]; // The owner of the table checks its rows.
    }
  });
}
