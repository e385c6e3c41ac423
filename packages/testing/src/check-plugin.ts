import { EventloomError, prepare, type Plugin, type Result } from '@eventloom/core';
import { checkEffect, observesOutput } from './checks/effect.js';
import { checkOrder } from './checks/order.js';
import { checkRepeatable } from './checks/repeatable.js';
import { tableFaults } from './checks/tables.js';
import { checkAllowances, checkUntouched } from './checks/untouched.js';
import { checkWorkers } from './checks/workers.js';
import { ContractError, type Failure, type Finding } from './failure.js';
import { refuse, type CheckOptions } from './options.js';
import { subjectOf } from './subject.js';
import { produceAll, trialOf, writtenTrial } from './trial.js';

const under = (check: Failure['check'], findings: readonly Finding[]): Failure[] =>
  findings.map((finding) => ({ check, ...finding }));

/**
 * Runs a plugin or sink in several ways, and checks that it keeps Eventloom's promises. It needs no test framework.
 *
 * @param create Gives a fresh plugin at each call.
 * @returns The result of an ordinary run with the plugin, for assertions of your own.
 * @throws A `ContractError` that says what differed, or the error of an ordinary run that fails.
 */
export async function checkPlugin(create: () => Plugin, options: CheckOptions = {}): Promise<Result> {
  const subject = subjectOf(create, options);
  const without = await prepare(subject.world());
  const baselineBatches = produceAll(without);
  const baseline = trialOf(without, baselineBatches);
  checkAllowances(options, baseline);

  const plugin = subject.create();
  const prepared = await prepare(subject.scenario(plugin));
  if (!options.readOutput && prepared.run.hooks.write.taps.length > without.run.hooks.write.taps.length) {
    refuse('readOutput', 'The plugin is a sink, and nothing reads its output.', 'Give a function that returns it.');
  }
  const reference = await writtenTrial(subject, prepared).catch((error: unknown) => {
    if (!(error instanceof EventloomError) || error.code !== 'TABLE_UNKNOWN') throw error;
    throw new ContractError(plugin.name, [{ check: 'tables', problem: error.problem, remedy: error.remedy ?? '' }]);
  });

  const faultsOfOthers = tableFaults(baseline.tables, baselineBatches);
  const faults = [...tableFaults(reference.tables, reference.batches)].filter(([key]) => !faultsOfOthers.has(key));
  const isObserver = !options.readOutput && observesOutput(prepared.run, without.run);
  const afterSinks = trialOf(prepared, reference.batches);
  const failures = [
    ...under('effect', isObserver ? [] : checkEffect(baseline, reference)),
    ...under(
      'tables',
      faults.map(([, finding]) => finding),
    ),
    ...under('untouched', await checkUntouched(subject, baseline, reference, afterSinks)),
  ];
  // Each of these relies on those before it: what differs between two plain runs differs on threads too.
  let varying = under('repeatable', await checkRepeatable(subject, reference, plugin));
  if (varying.length === 0) varying = under('workers', await checkWorkers(subject, reference));
  if (varying.length === 0) varying = under('order', await checkOrder(subject, reference));
  failures.push(...varying);
  if (failures.length > 0) throw new ContractError(plugin.name, failures);
  return reference.result;
}
