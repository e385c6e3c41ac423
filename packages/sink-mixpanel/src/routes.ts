import { pathTo, suggest, type Run, type Table } from '@eventloom/core';
import type { Settings } from './settings.js';

/** How a table reaches Mixpanel. It is plain data. */
export type Route =
  | { readonly kind: 'events' | 'users' }
  | { readonly kind: 'groups'; readonly key: string }
  | { readonly kind: 'scd'; readonly key: string; readonly property: string; readonly isGroup: boolean }
  | { readonly kind: 'lookup'; readonly key: string; readonly id: string }
  | { readonly kind: 'none'; readonly reason: string };

export function pathOf(route: Route): string {
  if (route.kind === 'lookup') return `/lookup-tables/${encodeURIComponent(route.id)}`;
  return route.kind === 'users' ? '/engage' : route.kind === 'groups' ? '/groups' : '/import';
}

type Described = Pick<Table, 'name' | 'kind' | 'details'>;

const ACCOUNT_KEYS = ['serviceAccount', 'serviceSecret', 'projectId'] as const;

function routeOf({ kind, details = {} }: Described, settings: Settings): Route {
  const key = String(details.key);
  if (kind === 'events' || kind === 'adspend') return { kind: 'events' };
  if (kind === 'users') return { kind };
  if (kind === 'groups') return { kind, key };
  if (kind !== 'scd' && kind !== 'lookup') return { kind: 'none', reason: 'Mixpanel has no place for it' };
  const missing: string[] = ACCOUNT_KEYS.filter((name) => settings[name] === undefined);
  const ids = settings.lookupTableIds;
  if (kind === 'lookup' && !Object.hasOwn(ids, key)) missing.push(pathTo('mixpanel.lookupTableIds', key));
  if (missing.length > 0) return { kind: 'none', reason: `it needs ${missing.join(', ')}` };
  if (kind === 'lookup') return { kind, key, id: ids[key] };
  return { kind, key, property: String(details.property), isGroup: details.type !== 'user' };
}

/** The route of each table, by name. Those that have none are named in warnings. */
export function planRoutes(tables: readonly Described[], settings: Settings, run: Pick<Run, 'refuse' | 'warn'>) {
  const lookupKeys = tables.filter(({ kind }) => kind === 'lookup').map(({ details }) => String(details?.key));
  for (const key of Object.keys(settings.lookupTableIds).filter((given) => !lookupKeys.includes(given))) {
    run.refuse(pathTo('mixpanel.lookupTableIds', key), 'No lookup table has this key.', suggest(key, lookupKeys));
  }
  const routes = new Map(tables.map((table) => [table.name, routeOf(table, settings)]));
  for (const [name, route] of routes) {
    if (route.kind === 'none') run.warn(`${name} is not sent to Mixpanel: ${route.reason}.`);
  }
  return routes;
}
