import type { Dataset } from '../dataset.js';
import type { Descriptions, FunnelDescription } from '../descriptions.js';
import { isHumanSql, repairedEventsSql } from '../people.js';
import type { Check } from '../types.js';
import { Causes } from './causes.js';

type Model = NonNullable<Descriptions['model']>;
type Counts = ReadonlyMap<string, number>;

/** A sound figure is this many standard errors off in one check of 150,000. */
const ERRORS = 4.5;
/** What the model's calibration may be off by, as a share of the figure. */
const SLACK = 0.04;

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

function outcomeOf(name: string, isClose: boolean, detail: string, causes: readonly string[]): Check {
  if (isClose || causes.length === 0) return { name, status: isClose ? 'passed' : 'failed', detail };
  return { name, status: 'explained', detail: `${detail} On top of it: ${causes.join(', ')}.` };
}

/** The events without dirt and bots. */
function cleanEventsSql(dataset: Dataset): string {
  const who = dataset.hasColumn('EVENTS', 'device_id') ? 'coalesce(user_id, device_id)' : 'user_id';
  return `SELECT event, ${who} AS who FROM (${repairedEventsSql(dataset, '')}) WHERE ${isHumanSql(dataset, 'user_id')}`;
}

async function checkVolume(dataset: Dataset, { expectedEvents }: Model, causes: Causes): Promise<Check> {
  const [{ clean, error, total }] = await dataset.query<{ clean: number; error: number; total: number }>(
    `SELECT coalesce(sum(n), 0) AS clean, coalesce(stddev_pop(n) * sqrt(count(*)), 0) AS error, (SELECT count(*) FROM events) AS total
FROM (SELECT count(*) AS n FROM (${cleanEventsSql(dataset)}) GROUP BY who)`,
  );
  // A strict count includes the dirt.
  const count = total === expectedEvents ? total : clean;
  // Among a few users, the spread between them says little about that of their sessions.
  const leastError = Math.sqrt(10 * expectedEvents);
  const isClose = Math.abs(count - expectedEvents) <= ERRORS * Math.max(error, leastError) + SLACK * expectedEvents;
  const detail = `${count.toLocaleString('en-US')} events, for ${expectedEvents.toLocaleString('en-US')} declared.`;
  return outcomeOf('volume', isClose, detail, causes.ofVolume);
}

const eventsOf = (funnel: FunnelDescription) => [...funnel.sequence, ...funnel.exclusionEvents];

/** Compares the events that come up by their weight alone. */
function checkWeights(model: Model, funnels: readonly FunnelDescription[], counts: Counts, causes: Causes): Check {
  const weights = new Map<string, number>();
  for (const { event, standaloneWeight } of model.events) {
    const isFree =
      !funnels.some((funnel) => eventsOf(funnel).includes(event)) &&
      causes.ofOutcome((outcome) => outcome === `volume:${event}`).length === 0;
    if (isFree && standaloneWeight > 0) weights.set(event, (weights.get(event) ?? 0) + standaloneWeight);
  }
  const total = [...weights.keys()].reduce((sum, event) => sum + (counts.get(event) ?? 0), 0);
  if (weights.size < 2 || total === 0)
    return { name: 'weights', status: 'skipped', detail: 'Fewer than two events come up by their weight alone.' };
  const totalWeight = [...weights.values()].reduce((sum, weight) => sum + weight);
  const [worst] = [...weights]
    .map(([event, weight]) => {
      const [declared, measured] = [weight / totalWeight, (counts.get(event) ?? 0) / total];
      const tolerance = ERRORS * Math.sqrt((declared * (1 - declared)) / total) + 3 / total + SLACK * declared;
      return { event, declared, measured, excess: Math.abs(measured - declared) / tolerance };
    })
    .sort((a, b) => b.excess - a.excess);
  const detail = `Of ${weights.size} events, "${worst.event}" is furthest off: ${percent(worst.measured)}, for ${percent(worst.declared)} declared.`;
  const interruptions = funnels.some(({ order }) => order === 'interrupted') ? ['interrupted funnels'] : [];
  return outcomeOf('weights', worst.excess <= 1, detail, [...causes.ofCode, ...interruptions]);
}

function checkFunnel(funnel: FunnelDescription, dataset: Dataset, counts: Counts, causes: Causes): Check {
  const { model, funnels = [] } = dataset.descriptions;
  const name = `funnel ${JSON.stringify(funnel.name ?? funnel.sequence.join(' > '))}`;
  const ends = [funnel.sequence[0], funnel.sequence[funnel.sequence.length - 1]];
  const isShared = (step: string) =>
    funnels.flatMap(eventsOf).filter((other) => other === step).length > 1 ||
    model?.events.some(({ event, standaloneWeight }) => event === step && standaloneWeight > 0);
  const shared = ends.find(isShared);
  const [entries, completions] = ends.map((step) => counts.get(step) ?? 0);
  if (shared !== undefined) return { name, status: 'skipped', detail: `"${shared}" also occurs elsewhere.` };
  if (ends[0] === ends[1] || entries === 0) return { name, status: 'skipped', detail: 'It has no entries to convert.' };
  const [declared, measured] = [funnel.conversionRate / 100, completions / entries];
  // The window's edges cut through attempts.
  const edgeShare = (3 * funnel.timeToConvert) / 24 / dataset.manifest.window.days;
  const tolerance =
    ERRORS * Math.sqrt((declared * (1 - declared + edgeShare)) / entries) +
    3 / entries +
    (SLACK + edgeShare) * declared;
  const detail = `${percent(measured)} of ${entries.toLocaleString('en-US')} entries convert, for ${percent(declared)} declared.`;
  return outcomeOf(name, Math.abs(measured - declared) <= tolerance, detail, causes.ofConversion(funnel));
}

/** Holds the measured volume, weights and funnel rates against the declared ones. */
export async function checkDeclared(dataset: Dataset): Promise<Check[]> {
  const { model, funnels = [], slice } = dataset.descriptions;
  if (!model || slice)
    return [{ name: 'declared figures', status: 'skipped', detail: 'They describe the whole window, not a slice.' }];
  const causes = new Causes(dataset.descriptions);
  const rows = await dataset.query<{ event: string; count: number }>(
    `SELECT event, count(*) AS count FROM (${cleanEventsSql(dataset)}) GROUP BY event`,
  );
  const counts = new Map(rows.map(({ event, count }) => [event, count]));
  return [
    await checkVolume(dataset, model, causes),
    checkWeights(model, funnels, counts, causes),
    ...funnels.map((funnel) => checkFunnel(funnel, dataset, counts, causes)),
  ];
}
