import { EventloomError } from '@eventloom/core';
import { convertScenario } from '@eventloom/runner';
import { Option, type Command } from 'commander';
import { nonEmpty } from '../cli/scenario-options.js';
import { languageOfTarget, writeTarget, type TargetFlags } from '../cli/scenario-target.js';
import { print, printNote, printWarning, reserveStdout } from '../cli/terminal.js';
import { rowDifference } from '../inspect/differences.js';
import { runTrial } from '../inspect/trial.js';

interface Flags extends TargetFlags {
  readonly out?: string;
}

/** A script can do things that no reading of it shows, so some users are made from both files and compared. */
async function compare(script: string, converted: string): Promise<void> {
  const conditions = { nowMs: Date.now(), luck: 1, isReversed: false };
  // A scenario without a seed would get two.
  const memo = new Map([['seed', 1]]);
  const trialOf = (source: string) => runTrial({ source, overrides: {}, options: {} }, memo, conditions);
  try {
    const before = await trialOf(script);
    if (before.units.size === 0)
      return printWarning(`${script} has mistakes, so its rows were not compared. Run eventloom check.`);
    const where = rowDifference(before, await trialOf(converted));
    if (where) printWarning(`The result does not give the same data: it differs in ${where}.`);
    else printNote('Users that were made from both came out the same.');
  } catch (error) {
    printWarning(`The rows were not compared: ${error instanceof Error ? error.message : String(error)}`);
  }
}

async function convert(path: string, output: string | undefined, flags: Flags): Promise<void> {
  if (output !== undefined && flags.out !== undefined) {
    throw new EventloomError('USAGE', 'There are two files to write.', { remedy: 'Name one.' });
  }
  const target = output ?? flags.out;
  reserveStdout();
  const { text, language, isScript, warnings } = await convertScenario(path, {
    to: target === undefined ? flags.to : languageOfTarget(target, flags),
    target,
  });
  warnings.forEach(printWarning);
  if (target === undefined) print(text.trimEnd());
  else {
    writeTarget(target, text);
    printNote(`Wrote ${target}.`);
  }
  if (isScript) await compare(path, target ?? text);
  else if (language === 'js') printNote('A script runs without --allow-code: read its functions before you run it.');
}

export function define(command: Command): void {
  command
    .argument('<scenario>', 'a scenario file or a vertical')
    .argument('[file]', 'the file to write, whose ending gives the language (default: stdout)', nonEmpty)
    .option('-o, --out <file>', 'the same as [file]', nonEmpty)
    .addOption(new Option('--to <language>', 'default: json for a script, js for data').choices(['json', 'yaml', 'js']))
    .option('--force', 'replace the file if it exists')
    .action(convert);
}
