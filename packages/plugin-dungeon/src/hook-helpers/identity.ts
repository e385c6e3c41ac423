import type { HookEvent, Time } from '../types.js';
import { inOrder, msOf, timeOf } from './event-times.js';

type AuthTime = Time | null | undefined;

/**
 * Whether an event comes before `authTime`. That is `null` both for a user who was always known and for one who never
 * authenticates, and then the event's `user_id` tells them apart.
 */
export function isPreAuthEvent(event: HookEvent, authTime: AuthTime): boolean {
  return authTime == null ? !event.user_id : timeOf(event) < msOf(authTime);
}

/** The events before `authTime`, those from it on, and the first of the latter to join a device to the user. */
export function splitByAuth(
  events: readonly HookEvent[],
  authTime: AuthTime,
): { preAuth: HookEvent[]; postAuth: HookEvent[]; stitch: HookEvent | null } {
  const preAuth = events.filter((event) => isPreAuthEvent(event, authTime));
  const postAuth = events.filter((event) => !isPreAuthEvent(event, authTime));
  if (authTime == null) return { preAuth, postAuth, stitch: null };
  const timed = inOrder(postAuth);
  const stitch =
    timed.find(({ event }) => event.user_id && event.device_id) ??
    timed.find(({ timeMs }) => timeMs === msOf(authTime));
  return { preAuth, postAuth, stitch: stitch?.event ?? null };
}
