import { Command, CommanderError } from 'commander';
import { COMMANDS } from '../commands/registry.js';
import { PACKAGE } from '../package.js';
import { EXIT, reportFailure } from './failure.js';

async function createProgram(args: readonly string[]): Promise<Command> {
  const program = new Command('eventloom')
    .description('Synthetic analytics data with planted patterns and an answer key.')
    .version(PACKAGE.version, '-v, --version')
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  if (/^[^-].*\.\w+$/.test(args[0] ?? ''))
    program.showHelpAfterError(`To generate its dataset: eventloom run ${args[0]}`);
  const called = args[0] === 'help' ? args[1] : args[0];
  for (const [name, entry] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(entry.summary);
    if (name === called) (await entry.load()).define(command);
  }
  return program;
}

/** Runs the command line, and gives the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  // A reader such as `head` may leave before the output ends.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
  try {
    await (await createProgram(args)).parseAsync(args, { from: 'user' });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    // Commander has printed its own message, or the help.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
    return reportFailure(error, args.includes('--json'));
  }
}
