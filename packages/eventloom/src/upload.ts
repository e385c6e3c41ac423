import { EventloomError, isPlaceholder, packageOf } from '@eventloom/core';
import { isPlainObject, isUsed, type Data } from './plain-data.js';
import type { Setting } from './set-path.js';

const isRealToken = (token: unknown) => (typeof token === 'string' ? !isPlaceholder(token) : isUsed(token));

const withoutUpload = (scenario: Data): Data =>
  Object.fromEntries(Object.entries(scenario).filter(([key]) => packageOf(key) !== '@eventloom/sink-mixpanel'));

/** Keeps Mixpanel's keys only if the scenario or the environment has a real token, or for a dry run. */
export function settleUpload(scenario: Data, warn: (message: string) => void): Data {
  const token = [scenario.token, process.env.MIXPANEL_TOKEN].find(isRealToken);
  if (token !== undefined) return { ...scenario, token };
  if (isPlainObject(scenario.mixpanel) && isUsed(scenario.mixpanel.dryRun)) return scenario;
  const remedy = 'so nothing is sent to Mixpanel. Give a project token, or set MIXPANEL_TOKEN.';
  if (typeof scenario.token === 'string') {
    warn(`token is ${scenario.token.trim() === '' ? 'empty' : 'a placeholder'}, ${remedy}`);
  } else if (isUsed(scenario.mixpanel)) warn(`There is no token, ${remedy}`);
  return withoutUpload(scenario);
}

const CREDENTIALS = ['MIXPANEL_TOKEN', 'MIXPANEL_SERVICE_SECRET'];
const hasProxy = (keys: unknown) => isPlainObject(keys) && isPlainObject(keys.mixpanel) && isUsed(keys.mixpanel.url);

/** A scenario that may not run code may not choose where the environment's credentials go, either. */
export function refuseOwnProxy(own: Data, overrides: object, settings: readonly Setting[]): void {
  const variable = CREDENTIALS.find((name) => isUsed(process.env[name]));
  const isSet = settings.some(({ steps }) => steps.join('.') === 'mixpanel.url');
  if (!variable || !hasProxy(own) || hasProxy(overrides) || isSet) return;
  throw new EventloomError('SCENARIO_PROXY_REFUSED', `The scenario names a proxy, which would get ${variable}.`, {
    path: 'mixpanel.url',
    remedy: 'If you trust it, give it with --mixpanel-url, or add --allow-code.',
  });
}
