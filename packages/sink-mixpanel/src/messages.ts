import type { Route } from './routes.js';
import type { Settings } from './settings.js';

/** One request: a JSON list of records, or a lookup table's CSV. */
export interface Delivery {
  readonly route: Route;
  readonly body: string;
}

/** What came of a request's last try. Without a `status` no answer came, and `body` says why. */
export interface Answer {
  readonly status?: number | undefined;
  readonly body: string;
  readonly retries: number;
}

/** The settings come first. They go through the channel, since other users can read a process's command line. */
export type ToChild = { readonly settings: Settings } | { readonly id: number; readonly delivery: Delivery };

export type FromChild =
  { readonly id: number; readonly answer: Answer } | { readonly retrying: string } | { readonly crash: string };
