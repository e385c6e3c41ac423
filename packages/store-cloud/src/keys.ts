import { field, type SettingsOf } from '@eventloom/core';

const endpoint = field.map(field.text(), (text, refuse) => {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.username || url?.password) return refuse('It holds credentials.', 'Give them in the environment.');
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return text.trim().replace(/\/+$/, '');
  return refuse('It is no HTTP URL.', 'Give one such as "http://localhost:9000".');
});

const options = field.object({
  endpoint: field.optional(endpoint),
  region: field.optional(field.text()),
  forcePathStyle: field.optional(field.boolean()),
});

export const keys = { cloud: field.operational(field.optional(options, {})) };

export type CloudSettings = SettingsOf<typeof keys>['cloud'];
