import { packageOf } from '@eventloom/core';
import { isUsed, type Data } from './plain-data.js';

const PLACEHOLDERS = [
  /^(?:none|null|nil|undefined|false|n\/?a|tbd|to-?do|test|demo|example|secret|abc123|1234\d*)$/i,
  /your|token|placeholder|change[-_ ]?(?:me|this)|replace|insert|paste|dummy|goes[-_ ]?here/i,
  /[<>{}[\]$…\s]|\.\.\./,
  /^(.)\1*$/,
];

function isRealToken(token: unknown): boolean {
  if (typeof token !== 'string') return isUsed(token);
  return token.trim() !== '' && !PLACEHOLDERS.some((pattern) => pattern.test(token.trim()));
}

const withoutUpload = (scenario: Data): Data =>
  Object.fromEntries(Object.entries(scenario).filter(([key]) => packageOf(key) !== '@eventloom/sink-mixpanel'));

/** Keeps Mixpanel's keys only if the scenario or the environment has a real token. */
export function settleUpload(scenario: Data, warn: (message: string) => void): Data {
  const token = [scenario.token, process.env.MIXPANEL_TOKEN].find(isRealToken);
  if (token !== undefined) return { ...scenario, token };
  const remedy = 'so nothing is sent to Mixpanel. Give a project token, or set MIXPANEL_TOKEN.';
  if (typeof scenario.token === 'string') {
    warn(`token is ${scenario.token.trim() === '' ? 'empty' : 'a placeholder'}, ${remedy}`);
  } else if (isUsed(scenario.mixpanel)) warn(`There is no token, ${remedy}`);
  return withoutUpload(scenario);
}
