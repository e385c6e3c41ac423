import { Command } from 'commander';
import { COMMANDS } from '../commands/registry.js';

export async function main(args: readonly string[]): Promise<number> {
  const program = new Command('eventloom');
  for (const [name, entry] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(entry.summary);
    if (args.includes(name)) (await entry.load()).define(command);
  }
  await program.parseAsync(args, { from: 'user' });
  return Number(process.exitCode ?? 0);
}
