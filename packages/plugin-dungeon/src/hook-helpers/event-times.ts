import { isoTime, parseTime } from '@eventloom/core';
import { refuseArgument } from '../argument.js';
import type { HookEvent } from '../types.js';

export function msOf(time: unknown): number {
  const timeMs = parseTime(time);
  if (!Number.isNaN(timeMs)) return timeMs;
  const remedy = 'Give ISO text, a Date, a dayjs value or a unix time.';
  return refuseArgument('A hook helper', `It cannot read the time "${String(time)}".`, remedy);
}

export const timeOf = (event: HookEvent): number => msOf(event.time);

export function setTime(event: HookEvent, timeMs: number): void {
  event.time = isoTime(Math.round(timeMs));
}

export interface Timed {
  readonly event: HookEvent;
  readonly timeMs: number;
}

/** The events with their times, oldest first. A hook may have left them in any order. */
export function inOrder(events: readonly HookEvent[]): Timed[] {
  return events.map((event) => ({ event, timeMs: timeOf(event) })).sort((a, b) => a.timeMs - b.timeMs);
}

export function sortInPlace(events: HookEvent[]): HookEvent[] {
  inOrder(events).forEach(({ event }, index) => (events[index] = event));
  return events;
}

/** The first `nameA`, the first `nameB` after it, and how many events lie between them. */
export function firstPair(events: readonly HookEvent[], nameA: string, nameB: string) {
  const timed = inOrder(events);
  const from = timed.findIndex(({ event }) => event.event === nameA);
  const to = timed.findIndex(({ event }, index) => index > from && event.event === nameB);
  return from < 0 || to < 0 ? undefined : { a: timed[from], b: timed[to], between: to - from - 1 };
}

export const named = (events: readonly HookEvent[], name: string): HookEvent[] =>
  events.filter((event) => event.event === name);
