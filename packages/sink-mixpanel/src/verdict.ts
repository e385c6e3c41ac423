import type { Answer } from './messages.js';
import type { Route } from './routes.js';

export interface Verdict {
  readonly accepted: number;
  /** The reasons for the rest, each with its number of rows. */
  readonly rejections: readonly (readonly [reason: string, count: number])[];
  /** Whether the request was refused as a whole, so that the next would fare no better. */
  readonly isFatal: boolean;
}

function parse(body: string): Readonly<Record<string, unknown>> {
  try {
    const json: unknown = JSON.parse(body);
    // The profile endpoints may answer with a bare 1 or 0.
    return typeof json === 'object' && json !== null ? { ...json } : { status: json };
  } catch {
    return {};
  }
}

const textIn = (value: unknown) => (typeof value === 'string' && value !== '' ? value : undefined);

function messageOf(failure: unknown): string {
  const isObject = typeof failure === 'object' && failure !== null;
  const { field, message }: { field?: unknown; message?: unknown } = isObject ? failure : {};
  return [textIn(field), textIn(message) ?? 'no reason given'].filter(Boolean).join(': ');
}

/** Reconciles an answer with the `count` rows that were sent. Only what the server confirms counts as accepted. */
export function verdictOf({ status, body }: Answer, route: Route, count: number): Verdict {
  const json = parse(body);
  const said = textIn(json.error) ?? textIn(json.message) ?? textIn(body.trim()) ?? 'an empty answer';
  const reason = status === undefined ? said : `HTTP ${status}: ${said}`;
  const refusal: Verdict = { accepted: 0, rejections: [[reason, count]], isFatal: true };
  const failures: unknown[] = Array.isArray(json.failed_records) ? json.failed_records : [];
  const isPartial = status === 400 && failures.length > 0;
  if (!isPartial && (status === undefined || status < 200 || status >= 300)) return refusal;

  const isImport = route.kind === 'events' || route.kind === 'scd';
  const isOk = !json.error && (json.status === 1 || json.status === 'OK' || json.status === 'ok');
  const confirmed = isImport ? json.num_records_imported : isOk ? (json.num_good_events ?? count) : undefined;
  if (typeof confirmed !== 'number' || !Number.isInteger(confirmed) || confirmed < 0) return refusal;

  // A record may be listed once for each of its faults.
  const byIndex = new Map(
    failures.map((failure, at) => [(failure as { index?: unknown } | null)?.index ?? at, failure]),
  );
  const listed = [...byIndex.values()].slice(0, count).map((failure) => [messageOf(failure), 1] as const);
  const accepted = Math.min(confirmed, count - listed.length);
  const unexplained = count - accepted - listed.length;
  const rest = unexplained > 0 ? [['the server confirmed fewer rows than it was sent', unexplained] as const] : [];
  return { accepted, rejections: [...listed, ...rest], isFatal: false };
}
