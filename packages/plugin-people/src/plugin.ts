import { definePlugin, Stage } from '@eventloom/core';
import { warnOfConflicts } from './conflicts.js';
import { addDevices } from './devices.js';
import { Homes } from './homes.js';
import { keys, NAME } from './keys.js';
import { addNames } from './names.js';
import { PACKAGE } from './package.js';
import { addPersonas } from './personas.js';

/** Makes users people: names and e-mail addresses, personas, a home with a time zone, trips and devices. */
export function people() {
  return definePlugin({
    name: NAME,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      const homes = new Homes(run);
      run.hooks.prepare.tapPromise({ name: NAME, stage: Stage.Assign }, () => addNames(run, homes));
      run.hooks.prepare.tap(NAME, () => {
        homes.settle();
        addPersonas(run);
        addDevices(run, homes);
      });
      run.hooks.ready.tap(NAME, () => warnOfConflicts(run));
    },
  });
}
