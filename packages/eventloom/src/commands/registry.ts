import type { Command } from 'commander';

/** What a command's file exports. */
export interface CommandModule {
  /** Declares the command's arguments, options and action. The action may set `process.exitCode`. */
  define(command: Command): void;
}

/** Every command, in the order of the help. Only the file of the one that is called gets loaded. */
export const COMMANDS: Readonly<Record<string, { summary: string; load(): Promise<CommandModule> }>> = {
  list: { summary: 'show the ready-made verticals', load: () => import('./list.js') },
  init: { summary: 'write a scenario to edit, or a plugin package', load: () => import('./init.js') },
  run: { summary: 'generate a dataset and write it', load: () => import('./run.js') },
  check: { summary: 'validate a scenario, and estimate its rows and bytes', load: () => import('./check.js') },
  verify: { summary: "measure a dataset's stories, and write its answer key", load: () => import('./verify.js') },
  report: { summary: 'write an HTML report of a dataset', load: () => import('./report.js') },
  preview: { summary: "print one user's profile and journey", load: () => import('./preview.js') },
  schema: { summary: "list a scenario's tables and columns", load: () => import('./schema.js') },
  docs: { summary: 'print a data dictionary in Markdown', load: () => import('./docs.js') },
  sample: { summary: 'print records from a template or a schema', load: () => import('./sample.js') },
  validate: { summary: 'check NDJSON against a tracking plan', load: () => import('./validate.js') },
  convert: { summary: 'turn a scenario into JSON, YAML or JavaScript', load: () => import('./convert.js') },
  send: { summary: 'upload a dataset on disk to Mixpanel', load: () => import('./send.js') },
  merge: {
    summary: 'check that all shards of a run are there, and write its manifest',
    load: () => import('./merge.js'),
  },
  cluster: { summary: 'run shards on many machines, through Redis', load: () => import('./cluster.js') },
};
