// Every first-party plugin keeps the contract in a world of several batches, those that need a server too.
import { files } from '@eventloom/sink-files';
import { mixpanel } from '@eventloom/sink-mixpanel';
import { cloud } from '@eventloom/store-cloud';
import { checkPlugin } from '@eventloom/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startMixpanel, TOKEN } from '../packages/sink-mixpanel/test/server.js';
import { startS3 } from '../packages/store-cloud/test/servers.js';
import { CASES } from './contract-cases.js';

test.each(Object.keys(CASES))('%s', async (folder) => {
  const [create, optionsOf] = CASES[folder];
  expect((await checkPlugin(create, optionsOf())).eventCount).toBeGreaterThan(1000);
});

test('sink-mixpanel', async () => {
  const server = await startMixpanel();
  const result = await checkPlugin(mixpanel, {
    settings: { token: TOKEN, mixpanel: { url: server.url } },
    readOutput() {
      const received = [server.events, server.users].map((records) => Object.fromEntries(records));
      server.events.clear();
      server.users.clear();
      expect(Object.keys(received[1])).toHaveLength(200);
      return received;
    },
  });
  expect(result.eventCount).toBeGreaterThan(1000);
});

test('store-cloud', async () => {
  vi.stubEnv('AWS_EC2_METADATA_DISABLED', 'true');
  const server = await startS3();
  onTestFinished(() => server.close());
  const client = {
    endpoint: server.endpoint,
    region: 'us-east-1',
    forcePathStyle: true,
    credentials: { accessKeyId: 'S3RVER', secretAccessKey: 'S3RVER' },
  };
  const result = await checkPlugin(() => cloud({ s3: client }), {
    scenario: { plugins: [files()] },
    settings: { writeToDisk: 's3://bucket/out' },
    readOutput: async () => Object.fromEntries(await server.objects('out/')),
  });
  expect(result.files).toContainEqual(expect.stringMatching(/^s3:\/\/bucket\/out\/.*EVENTS/));
});
