import type { Settings } from './settings.js';

type Where = Pick<Settings, 'url' | 'region'>;

/** Where data is taken in, and where SCDs are set up. */
const HOSTS = {
  US: { data: 'https://api.mixpanel.com', app: 'https://mixpanel.com' },
  EU: { data: 'https://api-eu.mixpanel.com', app: 'https://eu.mixpanel.com' },
  IN: { data: 'https://api-in.mixpanel.com', app: 'https://in.mixpanel.com' },
};

/** The only places that an upload may talk to. */
export const basesOf = ({ url, region }: Where) => (url === undefined ? HOSTS[region] : { data: url, app: url });

/** Where a request really goes that the library addressed to `given`. It keeps the path and the query. */
export function redirect(given: string, where: Where): string {
  const { hostname, pathname, search } = new URL(given);
  const { data, app } = basesOf(where);
  if (/^api(?:-eu|-in)?\.mixpanel\.com$/.test(hostname)) return data + pathname + search;
  if (hostname === 'mixpanel.com') return app + pathname + search;
  throw new Error(`A request to ${hostname} was refused.`);
}
