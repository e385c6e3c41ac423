import type { Command } from 'commander';
import { nonEmpty } from './scenario-options.js';

export interface UploadFlags {
  readonly set?: readonly string[];
  readonly token?: string;
  readonly region?: string;
  readonly mixpanelUrl?: string;
  readonly dryRun?: boolean;
}

export function addUploadOptions(command: Command): Command {
  return command
    .option('--token <token>', "Mixpanel's project token (default: MIXPANEL_TOKEN, which `ps` does not show)", nonEmpty)
    .option('--region <region>', "Mixpanel's US, EU or IN (default: MIXPANEL_REGION, or US)", nonEmpty)
    .option('--mixpanel-url <url>', 'send every request for Mixpanel to this proxy', nonEmpty)
    .option('--dry-run', 'send nothing to Mixpanel, and show what would go');
}

/** `--set`, followed by what the flags stand for. They change single options, and leave the rest of `mixpanel`. */
export function uploadSettings({ set = [], token, region, mixpanelUrl, dryRun }: UploadFlags): string[] {
  const given = Object.entries({ token, region, 'mixpanel.url': mixpanelUrl, 'mixpanel.dryRun': dryRun });
  return [...set, ...given.flatMap(([path, value]) => (value ? `${path}=${JSON.stringify(value)}` : []))];
}
