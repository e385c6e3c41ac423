import type { Command } from 'commander';

/** What a command's file exports. */
export interface CommandModule {
  /** Declares the command's arguments, options and action. The action may set `process.exitCode`. */
  define(command: Command): void;
}

/** Every command, in the order of the help. Only the file of the one that is called gets loaded. */
export const COMMANDS: Readonly<Record<string, { summary: string; load(): Promise<CommandModule> }>> = {
  run: { summary: 'generate a dataset and write it', load: () => import('./run.js') },
};
