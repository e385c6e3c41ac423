import { prepare, type Plugin } from '@eventloom/core';
import { difference } from '../difference.js';
import { atAnotherTime, inAnotherZone, preparedElsewhere, type Elsewhere } from '../elsewhere.js';
import type { Finding } from '../failure.js';
import type { Subject } from '../subject.js';
import { dryTrial, writtenTrial, type Trial } from '../trial.js';
import { firstFinding } from './attempt.js';

/** A seed fixes every byte. `used` is the plugin object that made `reference`. */
export async function checkRepeatable(subject: Subject, reference: Trial, used: Plugin): Promise<Finding[]> {
  // Runs that write nothing are compared with one of their kind, so that each attempt changes one thing only.
  const dry = dryTrial(await prepare(subject.scenario(subject.create())));
  async function differsElsewhere(elsewhere: Elsewhere) {
    const prepared = await prepare(subject.scenario(preparedElsewhere(subject.create, elsewhere)));
    return difference(
      dry,
      elsewhere(() => dryTrial(prepared)),
    );
  }
  return firstFinding([
    {
      when: 'In a second run with the same seed',
      remedy: 'Draw from a fork of `user.random` or `run.random`. Use no Math.random, clock or state of the module.',
      differs: async () =>
        difference(reference, await writtenTrial(subject, await prepare(subject.scenario(subject.create())))),
    },
    {
      when: 'With the clock 400 days ahead',
      remedy: 'Take the time from `run.window` or from the row, never from the clock.',
      differs: () => differsElsewhere(atAnotherTime),
    },
    {
      when: 'In another time zone',
      remedy: 'Read and write dates in UTC.',
      differs: () => differsElsewhere(inAnotherZone),
    },
    {
      when: 'When one plugin object serves a second run',
      remedy: 'Keep what belongs to a run inside `apply`.',
      differs: async () => difference(dry, dryTrial(await prepare(subject.scenario(used)))),
    },
  ]);
}
