import { field, type SettingsOf } from '@eventloom/core';

const { boolean, integer, map, object, oneOf, operational, optional, record, secret, text } = field;

/** Text copied from a page or a file often brings white space along. */
const trimmed = () => map(text(), (given) => given.trim());

export const regionField = oneOf(['US', 'EU', 'IN']);

export const urlField = map(trimmed(), (given, refuse) => {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    return refuse('It is not an HTTP URL.', 'Give one such as https://proxy.example.com.');
  if (url.username || url.password || url.search || url.hash) {
    return refuse('It has a user, a password, a query or a fragment.', 'Give only a host, a port and a path.');
  }
  return url.href.replace(/\/+$/, '');
});

export const keys = {
  token: secret(optional(trimmed())),
  serviceAccount: secret(optional(trimmed())),
  serviceSecret: secret(optional(trimmed())),
  region: operational(optional(regionField)),
  projectId: operational(optional(trimmed())),
  mixpanel: operational(
    optional(
      object({
        url: optional(urlField),
        dryRun: optional(boolean(), false),
        lookupTableIds: optional(record(trimmed()), {}),
        parallelRequests: optional(integer({ min: 1, max: 50 }), 4),
        maxRetries: optional(integer({ min: 0 }), 7),
        retryDelayMs: optional(integer({ min: 1, max: 60_000 }), 2000),
      }),
      {},
    ),
  ),
};

export type Keys = SettingsOf<typeof keys>;
