import type { Command } from 'commander';
import { nonEmpty } from './scenario-options.js';

export interface UploadFlags {
  readonly set?: readonly string[];
  readonly mixpanelUrl?: string;
  readonly dryRun?: boolean;
}

export function addUploadOptions(command: Command): Command {
  return command
    .option('--mixpanel-url <url>', 'send every request for Mixpanel to this proxy', nonEmpty)
    .option('--dry-run', 'send nothing to Mixpanel, and show what would go');
}

/** `--set`, followed by what the flags stand for. They change single options, and leave the rest of `mixpanel`. */
export function uploadSettings({ set = [], mixpanelUrl, dryRun }: UploadFlags): string[] {
  const url = mixpanelUrl === undefined ? [] : [`mixpanel.url=${JSON.stringify(mixpanelUrl)}`];
  return [...set, ...url, ...(dryRun ? ['mixpanel.dryRun=true'] : [])];
}
