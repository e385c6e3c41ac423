import { prepare, Stage, type Plugin } from '@eventloom/core';
import { differenceInRows } from '../difference.js';
import { withApply } from '../elsewhere.js';
import type { Finding } from '../failure.js';
import type { Subject } from '../subject.js';
import { dryTrial, type Trial } from '../trial.js';
import { firstFinding } from './attempt.js';

/** Plugins are applied in the order of their names. These two sort before and after any real one. */
const FIRST = '\u0000first';
const LAST = '\uffff last';

/** The plugin keeps its name, keys and taps, and is applied in the turn of `name`. */
const appliedAs = (name: string, plugin: Plugin): Plugin[] => [
  withApply(plugin, () => undefined),
  { name, apiVersion: plugin.apiVersion, apply: (run) => plugin.apply(run) },
];

/** Draws straight from every shared source before anyone else, which moves the draws of whoever does the same. */
const careless: Plugin = {
  name: FIRST,
  apiVersion: 1,
  apply({ hooks, model, random }) {
    const early = { name: FIRST, stage: Stage.Base - 1 };
    random.float();
    hooks.user.tap(early, (user) => void user.random.float());
    model.hooks.drafts.tap(early, ({ drafts }) => drafts.forEach((draft) => draft.random.float()));
    hooks.timeline.tap(early, ({ sessions }) => sessions.forEach((session) => session.random.float()));
  },
};

/** The rows must not depend on which other plugins there are, or on which of them comes first. */
export function checkOrder(subject: Subject, reference: Trial): Promise<Finding[]> {
  const differs = async (scenario: object) => differenceInRows(reference, dryTrial(await prepare(scenario)), false);
  const remedy = 'Call `run.find` from `configure` on, and tap a later `Stage` than the plugins whose work you read.';
  return firstFinding([
    {
      when: 'When it comes before the other plugins',
      remedy,
      differs() {
        const { plugins, ...keys } = subject.scenario(appliedAs(FIRST, subject.create()));
        return differs({ ...keys, plugins: plugins.toReversed() });
      },
    },
    {
      when: 'When it comes after the other plugins',
      remedy,
      differs: () => differs(subject.scenario(appliedAs(LAST, subject.create()))),
    },
    {
      when: 'When another plugin draws from the shared randomness first',
      remedy: "Draw only from a fork by your plugin's name, such as `user.random.fork(name)`.",
      differs: () => differs(subject.scenario(careless, subject.create())),
    },
  ]);
}
