import { EventloomError, MINUTE_MS, type EventRow, type Model, type Row, type User } from '@eventloom/core';
import { InvalidArgumentError, type Command } from 'commander';
import { addScenarioOptions, jobOf, SCENARIO_HELP, type ScenarioFlags } from '../cli/scenario-options.js';
import { formatCount, formatTable, print, printJson, printWarning } from '../cli/terminal.js';
import { prepareJob } from '../launch.js';
import { toJson } from '../plain-data.js';

interface Flags extends ScenarioFlags {
  readonly user?: number;
  readonly limit: number;
}

const CANDIDATES = 40;
const IDEAL_EVENTS = 25;
const ID_COLUMNS = new Set(['event', 'time', 'insert_id', 'session_id']);

function positive(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

/** The one among the first users whose journey shows the most kinds of event in about a screen. */
function tellingUser(model: Model): User {
  const score = ({ events }: User) =>
    new Set(events.map(({ event }) => event)).size - Math.abs(events.length - IDEAL_EVENTS) / IDEAL_EVENTS;
  const users = Array.from({ length: Math.min(CANDIDATES, model.userCount) }, (_, index) => model.simulate(index));
  return users.reduce((best, user) => (score(user) > score(best) ? user : best));
}

const show = (value: unknown) => (typeof value === 'string' && !/\n|^$/.test(value) ? value : toJson(value));
const entriesOf = (row: Row) => Object.entries(row).filter(([, value]) => value !== undefined);
const listing = (entries: readonly [string, unknown][]) =>
  formatTable(
    entries.map(([key, value]) => [key, show(value)]),
    2,
  );

/** One line an event, without what all of them share, and with a blank line between sessions. */
function journey(events: readonly EventRow[], shared: ReadonlySet<string>, timeoutMs: number): string {
  const rows = events.flatMap((row, index) => {
    const own = entriesOf(row).filter(([key]) => !ID_COLUMNS.has(key) && !shared.has(key));
    const line = [
      row.time.slice(0, 19).replace('T', ' '),
      row.event,
      own.map(([key, value]) => `${key}=${toJson(value)}`).join(' '),
    ];
    const startsSession = index > 0 && Date.parse(row.time) - Date.parse(events[index - 1].time) > timeoutMs;
    return startsSession ? [['', '', ''], line] : [line];
  });
  return formatTable(rows, 3);
}

function describe(
  { index, profile, history, events }: User,
  { userCount, sessionTimeoutMs }: Model,
  limit: number,
): string {
  const isShared = ([key, value]: [string, unknown]) =>
    !ID_COLUMNS.has(key) && events.every((row) => row[key] === value);
  const shared = events.length > 1 ? entriesOf(events[0]).filter(isShared) : [];
  const changes = Object.entries(history).map(([property, rows]): [string, string] => [
    property,
    rows.map((row) => `${show(row[property])} (${String(row.startTime).slice(0, 10)})`).join(' → '),
  ]);
  return [
    `User ${formatCount(index + 1)} of ${formatCount(userCount)}\n${listing(entriesOf(profile))}`,
    ...(changes.length > 0 ? [`History\n${listing(changes)}`] : []),
    ...(shared.length > 0 ? [`On every event\n${listing(shared)}`] : []),
    `${formatCount(events.length)} events, in UTC, with a blank line for each pause of over ${sessionTimeoutMs / MINUTE_MS} minutes\n` +
      journey(events.slice(0, limit), new Set(shared.map(([key]) => key)), sessionTimeoutMs),
    ...(events.length > limit ? [`${formatCount(events.length - limit)} more: raise --limit to see them.`] : []),
  ].join('\n\n');
}

async function preview(path: string, flags: Flags): Promise<void> {
  const { model, seed } = (await prepareJob(await jobOf(path, flags), { onWarning: printWarning })).run;
  if (flags.user !== undefined && flags.user > model.userCount) {
    throw new EventloomError('USAGE', `There is no user ${flags.user}.`, {
      remedy: `Give --user from 1 to ${model.userCount}.`,
    });
  }
  const user = flags.user === undefined ? tellingUser(model) : model.simulate(flags.user - 1);
  const { profile, history, events } = user;
  if (flags.json) printJson({ seed, user: user.index + 1, profile, history, events });
  else print(describe(user, model, flags.limit));
}

export function define(command: Command): void {
  command
    .argument('<scenario>', SCENARIO_HELP)
    .option('--user <n>', 'which user, from 1 (default: one with a varied journey)', positive)
    .option('--limit <n>', 'most events to show; --json has them all', positive, 60);
  addScenarioOptions(command).action(preview);
}
