import { isPlaceholder, type KeySchema, type Run } from '@eventloom/core';
import { regionField, urlField, type Keys } from './keys.js';

/** The scenario's keys, completed from the environment. It is plain data, and holds the secrets. */
export type Settings = ReturnType<typeof resolveSettings>;

const variable = (name: string) => process.env[name]?.trim() || undefined;

export function resolveSettings(scenario: Keys, run: Pick<Run, 'refuse'>) {
  function checked<Output>(name: string, schema: KeySchema<unknown, Output>): Output | undefined {
    const result = variable(name) === undefined ? undefined : schema['~standard'].validate(variable(name));
    if (result === undefined || result instanceof Promise) return undefined;
    if (!result.issues) return result.value;
    const [problem, remedy] = result.issues[0].message.split('\n');
    run.refuse(name, problem, remedy);
    return undefined;
  }
  return {
    ...scenario.mixpanel,
    url: scenario.mixpanel.url ?? checked('MIXPANEL_URL', urlField),
    region: scenario.region ?? checked('MIXPANEL_REGION', regionField) ?? 'US',
    token: [scenario.token, variable('MIXPANEL_TOKEN')].find((token) => token !== undefined && !isPlaceholder(token)),
    serviceAccount: scenario.serviceAccount || variable('MIXPANEL_SERVICE_ACCOUNT'),
    serviceSecret: scenario.serviceSecret || variable('MIXPANEL_SERVICE_SECRET'),
    projectId: scenario.projectId || variable('MIXPANEL_PROJECT_ID'),
  };
}

/** Takes the credentials out of a text that a server or a library wrote, as they are and as a header has them. */
export function scrub(text: string, { token, serviceAccount, serviceSecret }: Settings): string {
  const headers = [`${token}:`, `${serviceAccount}:${serviceSecret}`].map((pair) =>
    Buffer.from(pair).toString('base64'),
  );
  const secrets = [token, serviceAccount, serviceSecret].flatMap((secret) =>
    secret ? [secret, encodeURIComponent(secret)] : [],
  );
  return [...headers, ...secrets]
    .sort((a, b) => b.length - a.length)
    .reduce((clean, secret) => clean.replaceAll(secret, '[secret]'), text);
}
