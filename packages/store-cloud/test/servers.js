import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { CRC32C } from '@google-cloud/storage';
import S3rver from 's3rver';

async function listen(handle) {
  const server = createServer(handle);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { endpoint: `http://127.0.0.1:${server.address().port}`, close };
}

/** Fails a request that carries a file's bytes, if `faults` has a status or `'drop'` left for it. */
function isFailed({ faults }, request, response) {
  const fault = request.method === 'PUT' ? faults?.shift() : undefined;
  if (fault === 'drop') request.socket.destroy();
  else if (fault) request.resume().on('end', () => response.writeHead(fault).end());
  return fault !== undefined;
}

/** s3rver behind a proxy that notes finished uploads, and refuses the names that match `refused`. */
export async function startS3() {
  const directory = mkdtempSync(join(tmpdir(), 'eventloom-s3-'));
  const s3rver = new S3rver({
    address: '127.0.0.1',
    port: 0,
    silent: true,
    directory,
    configureBuckets: [{ name: 'bucket' }],
  });
  const { port } = await s3rver.run();
  const state = { uploads: [], refused: undefined, partCount: 0 };
  const proxy = await listen((request, response) => {
    const { method, url: path, headers } = request;
    const url = new URL(path, 'http://127.0.0.1');
    const name = decodeURIComponent(url.pathname).replace('/bucket/', '');
    if (isFailed(state, request, response)) return;
    if (method === 'PUT' && state.refused?.test(name)) {
      request
        .resume()
        .on('end', () =>
          response
            .writeHead(403)
            .end(
              `<Error><Code>AccessDenied</Code><Message>Access Denied</Message><CanonicalRequest>${headers['x-amz-security-token']}</CanonicalRequest></Error>`,
            ),
        );
      return;
    }
    if (url.searchParams.has('partNumber')) state.partCount++;
    else if (method === 'PUT' || (method === 'POST' && url.searchParams.has('uploadId'))) state.uploads.push(name);
    request.pipe(
      forward({ host: '127.0.0.1', port, method, path, headers, agent: false }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      ),
    );
  });
  const get = async (path) => Buffer.from(await (await fetch(`${proxy.endpoint}/bucket${path}`)).arrayBuffer());
  return Object.assign(state, {
    endpoint: proxy.endpoint,
    async objects(prefix) {
      const names = [...String(await get(`?prefix=${encodeURIComponent(prefix)}`)).matchAll(/<Key>(.*?)<\/Key>/g)].map(
        (match) => match[1],
      );
      return new Map(
        await Promise.all(names.map(async (name) => [name.slice(prefix.length), await get(`/${encodeURI(name)}`)])),
      );
    },
    async close() {
      await proxy.close();
      await s3rver.close();
      rmSync(directory, { recursive: true });
    },
  });
}

/** The part of Cloud Storage's JSON API that the client needs: resumable uploads, paged listings, reads and deletes. */
export async function startGcs() {
  const stored = new Map();
  const state = { uploads: [], refused: undefined, corrupts: false };
  const describe = (name) => {
    const crc32c = new CRC32C();
    crc32c.update(stored.get(name));
    return { name, size: String(stored.get(name).length), crc32c: crc32c.toString() };
  };
  const server = await listen(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, server.endpoint);
    if (isFailed(state, request, response)) return;
    const body = await buffer(request);
    const json = (status, value) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value));
    const fail = (code, message) => json(code, { error: { code, message } });
    const [, bucket, object] = /\/b\/([^/]+)\/o\/?(.*)/.exec(pathname);
    const name = searchParams.get('name') ?? decodeURIComponent(object);
    if (bucket !== 'bucket') return fail(404, 'The specified bucket does not exist.');
    if (request.method === 'POST') return response.writeHead(200, { location: server.endpoint + request.url }).end();
    if (request.method === 'PUT') {
      // After a failure the client asks how far it got, and this server keeps no part of a file.
      if (request.headers['content-range'] === 'bytes */*') return response.writeHead(308).end();
      if (state.refused?.test(name)) return fail(403, 'Access Denied');
      stored.set(name, state.corrupts ? body.subarray(1) : body);
      state.uploads.push(name);
      return json(200, describe(name));
    }
    if (name === '') {
      const [prefix, from] = [searchParams.get('prefix') ?? '', Number(searchParams.get('pageToken'))];
      const names = [...stored.keys()].filter(
        (key) => key.startsWith(prefix) && !key.includes(searchParams.get('delimiter'), prefix.length),
      );
      return json(200, {
        items: names.slice(from, from + 3).map(describe),
        nextPageToken: from + 3 < names.length ? String(from + 3) : undefined,
      });
    }
    if (!stored.has(name)) return fail(404, 'No such object.');
    if (request.method === 'DELETE') return response.writeHead(stored.delete(name) && 204).end();
    const headers = { 'x-goog-hash': `crc32c=${describe(name).crc32c}`, 'x-goog-stored-content-encoding': 'identity' };
    return response.writeHead(200, headers).end(stored.get(name));
  });
  const objects = async (prefix) =>
    new Map(
      [...stored]
        .filter(([name]) => name.startsWith(prefix))
        .map(([name, bytes]) => [name.slice(prefix.length), bytes]),
    );
  return Object.assign(state, server, { objects });
}
