import { EventloomError, type Progress } from '@eventloom/core';
import { Courier } from './courier.js';
import { basesOf } from './hosts.js';
import { LIMITS } from './limits.js';
import { lookupCsv } from './lookup-csv.js';
import type { Parcel } from './parcel.js';
import { pathOf, type Route } from './routes.js';
import { scrub, type Settings } from './settings.js';
import { count, emptyResult, summarize, type ImportResult } from './tally.js';
import { verdictOf } from './verdict.js';

export interface Listener {
  readonly warn: (message: string) => void;
  readonly progress: (update: Progress) => void;
  readonly signal: AbortSignal | undefined;
}

/** A table on its way, with the records that wait for a request to fill. */
interface Lane {
  readonly table: string;
  readonly route: Route;
  readonly result: ImportResult;
  lines: string[];
  bytes: number;
}

/** Gathers parcels into requests, keeps a few of those under way, and accounts for every row. */
export class Upload {
  readonly #lanes: ReadonlyMap<string, Lane>;
  readonly #underWay = new Set<Promise<void>>();
  readonly #onAbort = () => void this.stop();
  /** Accepted rows by table, where they have not been reported yet. */
  readonly #progress = new Map<string, number>();
  #courier: Courier | undefined;
  #fatal: string | undefined;

  constructor(
    private readonly settings: Settings,
    routes: ReadonlyMap<string, Route>,
    private readonly listener: Listener,
  ) {
    this.#lanes = new Map(
      [...routes].map(([table, route]) => [table, { table, route, result: emptyResult(), lines: [], bytes: 0 }]),
    );
    listener.signal?.addEventListener('abort', this.#onAbort);
  }

  /** Resolves when there is room for more. */
  async add(table: string, { rowCount, lines, dropped, breaches, longTexts }: Parcel): Promise<void> {
    const lane = this.#lanes.get(table);
    if (!lane) throw new EventloomError('TABLE_UNKNOWN', `No table is named "${table}".`);
    const { route, result } = lane;
    result.generated += rowCount;
    if (route.kind === 'none') count(result, 'skipped', route.reason, rowCount);
    count(result, 'skipped', 'the profile has `_drop`', dropped);
    for (const [breach, rows] of breaches) {
      this.listener.warn(`Rows of ${table} are past Mixpanel's limits, and are not sent: ${breach}.`);
      count(result, 'rejected', breach, rows);
    }
    for (const name of longTexts) {
      this.listener.warn(
        `Mixpanel cuts text at ${LIMITS.textBytes} bytes, and ${JSON.stringify(name)} in ${table} has longer.`,
      );
    }
    for (const line of lines) {
      const bytes = Buffer.byteLength(line);
      const isFull = lane.lines.length === LIMITS.recordsPerRequest || lane.bytes + bytes > LIMITS.bytesPerRequest;
      // A lookup table is replaced whole, in one request.
      if (isFull && route.kind !== 'lookup') await this.#flush(lane);
      lane.lines.push(line);
      lane.bytes += bytes;
    }
    this.#checkHealth();
  }

  /** Sends what is left, and throws unless every row that was to go has been accepted. */
  async finish(): Promise<Record<string, ImportResult>> {
    for (const lane of this.#lanes.values()) await this.#flush(lane);
    await this.#waitUntilUnder(1);
    await this.stop();
    const results = this.#results();
    const rejected = [...results.values()].reduce((sum, result) => sum + result.rejected, 0);
    if (rejected === 0 || this.settings.dryRun) return Object.fromEntries(results);
    throw this.#failure(
      'MIXPANEL_REJECTED',
      `Mixpanel lacks ${rejected} of the rows.`,
      'Correct their values, and send again',
    );
  }

  async stop(): Promise<void> {
    this.listener.signal?.removeEventListener('abort', this.#onAbort);
    await this.#courier?.stop();
  }

  async #waitUntilUnder(requests: number): Promise<void> {
    this.#checkHealth();
    while (this.#underWay.size >= requests) {
      await Promise.race(this.#underWay);
      this.#checkHealth();
    }
  }

  async #flush(lane: Lane): Promise<void> {
    const { route, result, lines } = lane;
    if (lines.length === 0) return;
    await this.#waitUntilUnder(this.settings.parallelRequests);
    Object.assign(lane, { lines: [], bytes: 0 });
    const body = route.kind === 'lookup' ? lookupCsv(lines, route.key) : `[${lines.join(',')}]`;
    if (route.kind === 'lookup' && Buffer.byteLength(body) > LIMITS.bytesPerLookupTable) {
      this.listener.warn(`${lane.table} is over Mixpanel's limit of 100 MB, and is not sent.`);
      return count(result, 'rejected', 'the table is over 100 MB', lines.length);
    }
    result.requests++;
    if (this.settings.dryRun) return this.#rehearse(lane, lines, body);
    const request = this.#deliver(lane, body, lines.length).finally(() => this.#underWay.delete(request));
    this.#underWay.add(request);
  }

  #rehearse({ route, result }: Lane, lines: readonly string[], body: string): void {
    const sample: unknown = route.kind === 'lookup' ? body.split('\n', 2).join('\n') : JSON.parse(lines[0]);
    result.dryRun ??= { url: basesOf(this.settings).data + pathOf(route), rows: 0, bytes: 0, sample };
    result.dryRun.rows += lines.length;
    result.dryRun.bytes += Buffer.byteLength(body);
    count(result, 'skipped', 'this is a dry run', lines.length);
  }

  async #deliver({ table, route, result }: Lane, body: string, rows: number): Promise<void> {
    const { settings, listener } = this;
    this.#courier ??= new Courier(settings, (cause) =>
      listener.warn(`A request to Mixpanel failed (${cause}), and is tried again after a wait.`),
    );
    const answer = await this.#courier.deliver({ route, body });
    const { accepted, rejections, isFatal } = verdictOf(answer, route, rows);
    result.accepted += accepted;
    result.retries += answer.retries;
    for (const [reason, many] of rejections) count(result, 'rejected', scrub(reason, settings), many);
    if (isFatal) {
      this.#fatal ??= table;
      // The others may be in the middle of a long wait.
      void this.#courier.stop();
    }
    this.#progress.set(table, result.accepted);
  }

  /** Runs in the caller's turn, so that what a listener throws fails the run and is no stray rejection. */
  #checkHealth(): void {
    for (const [table, processed] of this.#progress) this.listener.progress({ phase: 'import', table, processed });
    this.#progress.clear();
    const { signal } = this.listener;
    if (signal?.aborted) throw new EventloomError('ABORTED', 'The upload was stopped.', { cause: signal.reason });
    if (this.#fatal === undefined) return;
    const remedy = 'Check the credentials, the region and the URL, and send again';
    throw this.#failure('MIXPANEL_FAILED', `The upload to Mixpanel stopped at ${this.#fatal}.`, remedy);
  }

  #results(): Map<string, ImportResult> {
    return new Map([...this.#lanes].map(([table, { result }]) => [table, result]));
  }

  #failure(code: string, problem: string, remedy: string): EventloomError {
    const results = structuredClone(this.#results());
    for (const result of results.values()) {
      const unsent = result.generated - result.accepted - result.rejected - result.skipped;
      count(result, 'rejected', 'the upload stopped before they were sent', unsent);
    }
    const error = new EventloomError(code, `${problem}\n${summarize(results)}`, {
      remedy: `${remedy}: rows that arrived are not doubled.`,
    });
    return Object.assign(error, { importResults: Object.fromEntries(results) });
  }
}
