import type { Command } from 'commander';
import { EXIT } from '../cli/failure.js';
import { nonEmpty } from '../cli/scenario-options.js';
import { formatCount, formatTable, print, printJson, printWarning } from '../cli/terminal.js';
import { checkFiles } from '../plans/check-files.js';
import { openPlan } from '../plans/open-plan.js';
import type { Problem, Tally } from '../plans/tally.js';

interface Flags {
  readonly plan: string;
  readonly allowUnplanned?: boolean;
  readonly language?: string;
  readonly json?: boolean;
}

const MOST_PROBLEMS = 50;
const MOST_UNSEEN = 10;

const rowsOf = (count: number) => `${formatCount(count)} ${count === 1 ? 'row' : 'rows'}`;

function describeProblem({ event, path, message, count, file, line, found }: Problem): string {
  const subject = [event, path].filter(Boolean).join(' ');
  const first = `${file}:${line}${found === undefined ? '' : `, which has ${found}`}`;
  return `  ${subject ? `${subject}: ` : ''}${message}\n    ${rowsOf(count)}, ${count === 1 ? 'at' : 'the first at'} ${first}`;
}

function describe({ counts, events, problems, unlisted }: Tally): string {
  const { rows, ...kinds } = counts;
  const shares = Object.entries(kinds).filter(([kind, count]) => count > 0 || kind === 'valid' || kind === 'invalid');
  const table = events
    .filter((event) => event.rows > 0)
    .map(({ event, rows: count, invalid, isPlanned }) => [
      event,
      formatCount(count),
      isPlanned ? formatCount(invalid) : 'not in the plan',
    ]);
  const unseen = events.filter((event) => event.rows === 0).map(({ event }) => event);
  const more = unseen.length > MOST_UNSEEN ? ` and ${unseen.length - MOST_UNSEEN} more` : '';
  const parts = [
    table.length > 0 && formatTable([['event', 'rows', 'invalid'], ...table]),
    problems.length > 0 && `Problems:\n${problems.slice(0, MOST_PROBLEMS).map(describeProblem).join('\n')}`,
    problems.length > MOST_PROBLEMS && `--json lists ${formatCount(problems.length - MOST_PROBLEMS)} more.`,
    unlisted > 0 && `${formatCount(unlisted)} errors are of yet other kinds.`,
    unseen.length > 0 && `Planned, with no rows: ${unseen.slice(0, MOST_UNSEEN).join(', ')}${more}.`,
    `${rowsOf(rows)}: ${shares.map(([kind, count]) => `${formatCount(count)} ${kind}`).join(', ')}.`,
  ];
  return parts.filter(Boolean).join('\n\n');
}

async function validate(files: string[], flags: Flags): Promise<void> {
  const plan = await openPlan(flags.plan, printWarning, { language: flags.language });
  const tally = await checkFiles(files, plan, printWarning);
  const { counts, events, problems, unlisted } = tally;
  const isValid = counts.valid + (flags.allowUnplanned ? counts.unplanned : 0) === counts.rows;
  if (flags.json) printJson({ isValid, ...counts, events, problems, unlisted });
  else print(describe(tally));
  if (!isValid) process.exitCode = EXIT.failed;
}

export function define(command: Command): void {
  command
    .argument('<files...>', 'NDJSON, gzipped or not, or - for standard input')
    .requiredOption('--plan <plan>', "a vendor's export, a JSON Schema, or a folder of them", nonEmpty)
    .option('--allow-unplanned', 'do not fail for events that the plan does not have')
    .option('--language <language>', 'of the messages, such as de or pt-BR', nonEmpty)
    .option('--json', 'print the result as JSON, and nothing else, on stdout')
    .action(validate);
}
