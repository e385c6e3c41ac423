import type { Command } from 'commander';

/** What a command's file exports. */
export interface CommandModule {
  /** Declares the command's arguments, options and action. The action may set `process.exitCode`. */
  define(command: Command): void;
}

/** Every command, in the order of the help. Only the file of the one that is called gets loaded. */
export const COMMANDS: Readonly<Record<string, { summary: string; load(): Promise<CommandModule> }>> = {
  run: { summary: 'generate a dataset and write it', load: () => import('./run.js') },
  check: { summary: 'validate a scenario, and estimate its rows and bytes', load: () => import('./check.js') },
  verify: { summary: "measure a dataset's stories, and write its answer key", load: () => import('./verify.js') },
  preview: { summary: "print one user's profile and journey", load: () => import('./preview.js') },
  schema: { summary: "list a scenario's tables and columns", load: () => import('./schema.js') },
  convert: { summary: 'turn a scenario into JSON, YAML or JavaScript', load: () => import('./convert.js') },
  send: { summary: 'upload a dataset on disk to Mixpanel', load: () => import('./send.js') },
  merge: {
    summary: 'check that all shards of a run are there, and write its manifest',
    load: () => import('./merge.js'),
  },
  cluster: { summary: 'run shards on many machines, through Redis', load: () => import('./cluster.js') },
};
