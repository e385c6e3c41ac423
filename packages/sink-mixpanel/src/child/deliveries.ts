import type { Row } from '@eventloom/core';
import type { Answer, Delivery } from '../messages.js';
import type { Route } from '../routes.js';
import type { Settings } from '../settings.js';
import type { Library } from './library.js';
import { observe } from './transport.js';

/** `fastMode` sends records as they are. The library must not split a request, since one answer stands for all of it. */
const OPTIONS = { transport: 'got', fastMode: true, strict: true, abridged: true, workers: 1, bytesPerBatch: 1e9 };

/** Returns a function that makes one request through the library. */
export function deliverer(library: Library, settings: Settings): (delivery: Delivery) => Promise<Answer> {
  const { token, serviceAccount: acct, serviceSecret: pass, projectId: project } = settings;
  const account = { acct, pass, project };
  const setUps = new Map<string, ReturnType<typeof observe>>();

  /** As a type of record, `scd` would repeat this for every request, and send India's rows to the EU. */
  function setUpScd({ key, property, isGroup }: Extract<Route, { kind: 'scd' }>, records: readonly Row[]) {
    const values = records.map((record) => (record.properties as Row)[property]); // They are event records.
    const type = typeof values.find((value) => value !== undefined);
    const scdType = type === 'number' || type === 'boolean' ? type : 'string';
    const job = {
      ...account,
      token,
      scdKey: property,
      scdLabel: records[0].event,
      scdType,
      groupKey: isGroup ? key : '',
    };
    const setUp = setUps.get(property) ?? observe(() => library.prepareScd(job));
    setUps.set(property, setUp);
    return setUp;
  }

  return async ({ route, body }) => {
    const send = (credentials: Row, data: string | readonly Row[], recordType: string) =>
      observe(() => library.send(credentials, data, { ...OPTIONS, recordType }));
    if (route.kind === 'lookup')
      return send({ ...account, lookupTableId: encodeURIComponent(route.id) }, body, 'table');
    const records = JSON.parse(body) as Row[]; // The parent wrote a list of records.
    if (route.kind === 'events') return send({ token }, records, 'event');
    if (route.kind === 'scd') {
      const setUp = await setUpScd(route, records);
      return setUp.hasThrown ? setUp : send(account, records, 'event');
    }
    for (const record of records) record.$token = token;
    return send({ token }, records, route.kind === 'users' ? 'user' : 'group');
  };
}
