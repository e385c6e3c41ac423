// A loopback stand-in for Mixpanel that enforces its documented limits, and fails on request.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { onTestFinished } from 'vitest';

export const TOKEN = '0f1e2d3c4b5a69788796a5b4c3d2e1f0';
export const ACCOUNT = { serviceAccount: 'loader.ab12', serviceSecret: 'p@ss/word+9', projectId: 4242 };
const LOGIN = `${ACCOUNT.serviceAccount}:${ACCOUNT.serviceSecret}`;

const depthOf = (value) =>
  typeof value === 'object' && value ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;

function faultOf(record) {
  const { event, properties } = record;
  const values = Object.values(properties);
  if (!event) return 'event is missing';
  if (!/^[A-Za-z0-9-]{1,36}$/.test(properties.$insert_id ?? '')) return '$insert_id is invalid';
  if (properties.distinct_id === undefined) return 'distinct_id is missing';
  if (!(properties.time >= Date.UTC(1971, 0) && properties.time <= Date.now() + 3_600_000)) return 'time is invalid';
  if (values.length >= 255 || values.some((value) => Array.isArray(value) && value.length >= 255)) return 'too many';
  if (values.some((value) => depthOf(value) > 3)) return 'too deep';
  return JSON.stringify(record).length >= 1e6 ? 'too large' : undefined;
}

/**
 * `fault(request)` may return `[status, body, headers]`, `'drop'` to cut the connection, `'drop after'` to take the
 * rows and then cut it, or a promise to hold the answer back. `refuse(record)` may give a reason to refuse an event.
 */
export async function startMixpanel({ fault, refuse, prefix = '' } = {}) {
  const project = {
    requests: [],
    events: new Map(),
    users: new Map(),
    groups: new Map(),
    lookups: {},
    definitions: [],
  };

  function take({ method, path, query, login, text }) {
    const isAccount = login === LOGIN && (query.get('project_id') ?? path.split('/')[4]) === String(ACCOUNT.projectId);
    if (path === '/engage' || path === '/groups') {
      const updates = JSON.parse(text);
      if (updates.length > 2000) return [200, { status: 0, error: 'too many updates' }];
      for (const update of updates.filter(({ $token }) => $token === TOKEN)) {
        if (path === '/engage') project.users.set(update.$distinct_id, update.$set);
        else project.groups.set(`${update.$group_key} ${update.$group_id}`, update.$set);
      }
      return [200, { status: 1, error: null }];
    }
    if (!isAccount && !(path === '/import' && login === `${TOKEN}:`))
      return [401, { error: `Invalid credentials ${login}`, status: 0 }];
    if (path.startsWith('/lookup-tables/') && method === 'PUT') {
      project.lookups[path.split('/')[2]] = parse(text);
      return [200, { code: 200, status: 'OK' }];
    }
    if (path.endsWith('/data-groups/')) return [200, { results: [{ property_name: 'company', data_group_id: '77' }] }];
    if (path.includes('/data-definitions/'))
      return [200, { results: { id: project.definitions.push(JSON.parse(text)) } }];
    if (path !== '/import' || query.get('strict') !== '1') return [404, { error: 'not found' }];
    const records = JSON.parse(text);
    if (records.length > 2000 || Buffer.byteLength(text) > 1e7) return [413, { error: 'request too large' }];
    const failed = records.flatMap((record, index) => {
      const message = faultOf(record) ?? refuse?.(record);
      if (!message) project.events.set(record.properties.$insert_id, record);
      return message ? [{ index, field: 'properties', message }] : [];
    });
    const imported = { num_records_imported: records.length - failed.length };
    if (failed.length === 0) return [200, { code: 200, status: 'OK', ...imported }];
    return [400, { code: 400, error: 'some data points failed validation', failed_records: failed, ...imported }];
  }

  const server = createServer(async (incoming, response) => {
    const bytes = await buffer(incoming).catch(() => undefined);
    if (!bytes) return;
    const { pathname, searchParams: query } = new URL(incoming.url, 'http://127.0.0.1');
    const request = {
      method: incoming.method,
      path: pathname.startsWith(prefix) ? pathname.slice(prefix.length) : 'outside the prefix',
      query,
      login: Buffer.from(incoming.headers.authorization?.slice(6) ?? '', 'base64').toString(),
      text: (incoming.headers['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes).toString(),
      atMs: performance.now(),
      number: project.requests.length,
    };
    project.requests.push(request);
    const injected = await fault?.(request);
    if (injected === 'drop after') take(request);
    if (typeof injected === 'string') return incoming.socket.destroy();
    const [status, body, headers] = injected ?? take(request);
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => void server.close().closeAllConnections();
  onTestFinished(stop);
  return { ...project, stop, url: `http://127.0.0.1:${server.address().port}${prefix}` };
}
