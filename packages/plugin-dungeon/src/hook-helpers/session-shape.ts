import { currentDraw, DAY_MS, HOUR_MS, MINUTE_MS, Random } from '@eventloom/core';
import { checkNumbers } from '../argument.js';
import type { HookEvent } from '../types.js';
import { inOrder, setTime, sortInPlace, type Timed } from './event-times.js';

export interface SessionShape {
  /** The most sessions in a week. */
  readonly sessionsPerWeek: number;
  /** The size of a session. A week with more events than its sessions hold has larger ones. */
  readonly eventsPerSession: number;
  /** The time from a session's first event to its last. */
  readonly sessionMinutes: number;
}

const WEEK_MS = 7 * DAY_MS;
// On either side of the usual session timeout of 30 minutes.
const LONGEST_PAUSE_MS = 28 * MINUTE_MS;
const SHORTEST_BREAK_MS = HOUR_MS;

interface Cluster {
  readonly members: readonly Timed[];
  readonly lengthMs: number;
  startMs: number;
}

function clustersOf(timed: readonly Timed[], { sessionsPerWeek, eventsPerSession, sessionMinutes }: SessionShape) {
  const weeks: Timed[][] = [];
  for (const entry of timed) (weeks[Math.floor((entry.timeMs - timed[0].timeMs) / WEEK_MS)] ??= []).push(entry);
  return weeks.flatMap((week) => {
    const count = Math.min(Math.round(sessionsPerWeek), Math.ceil(week.length / eventsPerSession));
    const edge = (index: number) => Math.floor((index * week.length) / count);
    return Array.from({ length: count }, (_, index): Cluster => {
      const members = week.slice(edge(index), edge(index + 1));
      const lengthMs = Math.min(sessionMinutes * MINUTE_MS, (members.length - 1) * LONGEST_PAUSE_MS);
      return { members, lengthMs, startMs: members[0].timeMs };
    });
  });
}

/** Keeps sessions apart from each other, and inside the window, where none of their events is lost. */
function separate(clusters: readonly Cluster[]): void {
  let freeMs = -Infinity;
  for (const cluster of clusters) {
    cluster.startMs = Math.max(cluster.startMs, freeMs);
    freeMs = cluster.startMs + cluster.lengthMs + SHORTEST_BREAK_MS;
  }
  let limitMs = (currentDraw()?.context.window.endMs ?? Infinity) - 1;
  for (const cluster of clusters.toReversed()) {
    cluster.startMs = Math.min(cluster.startMs, limitMs - cluster.lengthMs);
    limitMs = cluster.startMs - SHORTEST_BREAK_MS;
  }
}

/** Gathers each week's events into sessions. It changes only their times, and keeps their order. Returns `events`. */
export function applySessionShape(events: HookEvent[], id: unknown, shape: SessionShape): HookEvent[] {
  const { sessionsPerWeek, eventsPerSession, sessionMinutes } = shape;
  checkNumbers('applySessionShape', { sessionsPerWeek, eventsPerSession }, 1);
  checkNumbers('applySessionShape', { sessionMinutes }, 0);
  const clusters = clustersOf(inOrder(sortInPlace(events)), shape);
  separate(clusters);
  const random = Random.fromSeed(`session shape ${String(id)}`);
  for (const { members, startMs, lengthMs } of clusters) {
    const pauseMs = lengthMs / Math.max(1, members.length - 1);
    const jitterMs = Math.min(pauseMs / 2, MINUTE_MS);
    members.forEach(({ event }, index) => {
      const isInner = index > 0 && index < members.length - 1;
      setTime(event, startMs + index * pauseMs + (isInner ? (random.float() - 0.5) * jitterMs : 0));
    });
  }
  return events;
}
