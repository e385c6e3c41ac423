import { definePlugin, EventloomError } from '@eventloom/core';
import { createRequire } from 'node:module';
import { openGcs } from './gcs.js';
import { keys } from './keys.js';
import { isCloudUrl, locationOf, type Location } from './location.js';
import { PACKAGE } from './package.js';
import { openS3 } from './s3.js';
import { explained, type Files } from './store.js';

const name = 'cloud';

const CLOUDS = {
  s3: { open: openS3, packages: ['@aws-sdk/client-s3', '@aws-sdk/lib-storage'] },
  gs: { open: openGcs, packages: ['@google-cloud/storage'] },
};

/** Options for the SDKs' clients, such as credentials. They win over the scenario's, and are never recorded. */
export interface CloudOptions {
  /** For `new S3Client(…)`. */
  readonly s3?: object;
  /** For `new Storage(…)`. */
  readonly gs?: object;
}

function isInstalled(packageName: string): boolean {
  try {
    return Boolean(createRequire(import.meta.url).resolve(packageName));
  } catch {
    return false;
  }
}

function usableLocation(url: string): Location {
  const location = locationOf(url);
  const { packages } = CLOUDS[location.scheme];
  if (packages.every(isInstalled)) return location;
  throw new EventloomError('CLOUD_SDK_MISSING', `The SDK for ${location.scheme}:// is not installed.`, {
    remedy: `Install it: npm install ${packages.join(' ')}`,
  });
}

/** Lets the files sink write to `s3://` and `gs://` URLs. */
export function cloud(options: CloudOptions = {}) {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    requires: ['files'],
    apply(run) {
      const { cloud: settings, writeToDisk } = run.scenario;
      const open = async (url: string) => {
        const location = usableLocation(url);
        return explained(await CLOUDS[location.scheme].open(location, settings, options[location.scheme]), location);
      };
      run.hooks.configure.tap(name, () => {
        for (const scheme of Object.keys(CLOUDS)) run.find<Files>('files')?.registerStore(scheme, open);
      });
      run.hooks.prepare.tap(name, () => {
        if (!isCloudUrl(writeToDisk)) return;
        try {
          if (usableLocation(writeToDisk).scheme === 's3') return;
          for (const key of (['region', 'forcePathStyle'] as const).filter((key) => settings[key] !== undefined)) {
            run.warn(`cloud.${key} is for s3:// and has no effect on gs://.`);
          }
        } catch (error) {
          if (!(error instanceof EventloomError)) throw error;
          run.refuse('writeToDisk', error.problem, error.remedy ?? '');
        }
      });
    },
  });
}
