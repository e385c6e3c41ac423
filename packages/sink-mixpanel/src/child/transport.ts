import { AsyncLocalStorage } from 'node:async_hooks';
import { redirect } from '../hosts.js';
import type { Answer } from '../messages.js';
import type { Settings } from '../settings.js';
import { delayMsAfter } from './backoff.js';

interface Response {
  readonly statusCode: number;
  readonly body: string;
}
type Failure = Error & { readonly code?: string; readonly response?: Response };

/** The part of got 11 that the library uses. */
export type Got = (options: { url: string; [option: string]: unknown }) => Promise<Response>;

const REQUEST_TIMEOUT_MS = 120_000;

const exchanges = new AsyncLocalStorage<{ last?: Omit<Answer, 'retries'>; retries: number }>();

/**
 * Wraps the library's HTTP client. The library has no option for a URL, never retries a lookup table, waits up to
 * eight minutes between tries, and hides the status of an answer; all of that is put right here.
 */
export function steer(got: Got, settings: Settings, onRetry: (cause: string) => void): Got {
  let hasContact = false;
  return (options) => {
    const exchange = exchanges.getStore() ?? { retries: 0 };
    function calculateDelay({
      attemptCount,
      error,
      retryAfter,
    }: {
      attemptCount: number;
      error: Failure;
      retryAfter?: number;
    }) {
      const status = error.response?.statusCode;
      hasContact ||= status !== undefined;
      const setback = { tries: attemptCount, status, code: error.code, retryAfterMs: retryAfter, hasContact };
      const delayMs = delayMsAfter(setback, settings);
      if (delayMs > 0) {
        exchange.retries++;
        onRetry(status !== undefined && status >= 400 ? `HTTP ${status}` : String(error.code));
      }
      return delayMs;
    }
    const request = got({
      ...options,
      url: redirect(options.url, settings),
      // A redirect would carry the credentials elsewhere.
      followRedirect: false,
      retry: { calculateDelay },
      timeout: { request: REQUEST_TIMEOUT_MS },
    });
    const keep = ({ statusCode, body }: Response) => {
      hasContact = true;
      exchange.last = { status: statusCode, body };
    };
    request.then(keep, ({ name, message, response }: Failure) => {
      // An answer that broke off has a status too, and confirms nothing.
      if (name === 'HTTPError' && response) keep(response);
      else exchange.last = { body: message };
    });
    return request;
  };
}

/** Runs a call of the library, and gives what the server really answered to its last request. */
export async function observe(call: () => Promise<unknown>): Promise<Answer & { readonly hasThrown: boolean }> {
  const exchange: { last?: Omit<Answer, 'retries'>; retries: number } = { retries: 0 };
  try {
    await exchanges.run(exchange, call);
    return { body: 'the library made no request', ...exchange.last, retries: exchange.retries, hasThrown: false };
  } catch (error) {
    const { last, retries } = exchange;
    const isRefusal = last?.status !== undefined && last.status >= 300;
    const body = error instanceof Error ? error.message : String(error);
    return { ...(isRefusal ? last : { body }), retries, hasThrown: true };
  }
}
