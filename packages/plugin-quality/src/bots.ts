import { Stage, type EventType, type Life, type Plan, type Window } from '@eventloom/core';
import { NAME, type DataQuality, type QualityRun } from './keys.js';

const CADENCE_MS = { least: 1000, most: 3000 };
const BURST_EVENTS = { least: 50, most: 250 };
const JITTER_SHARE = 0.03;
const MOST_EVENT_TYPES = 3;

/** Bots repeat everyday events, and steps of funnels only if there is nothing else. */
function scriptable(types: readonly EventType[]): EventType[] {
  const everyday = types.filter(
    ({ settings }) =>
      !(settings.isFirstEvent || settings.isAuthEvent || settings.isChurnEvent || settings.isSessionStartEvent),
  );
  const standalone = everyday.filter(({ weight }) => weight > 0);
  return standalone.length > 0 ? standalone : everyday.filter(({ settings }) => settings.weight !== 0);
}

/** A bot loops over a few events at a steady beat, in bursts at any hour of the day. */
function draftBursts(plan: Plan, types: readonly EventType[], count: number, { startMs, endMs }: Window): void {
  const random = plan.user.random.fork(NAME).fork('bot');
  const script = random.shuffle(types).slice(0, random.integer(1, MOST_EVENT_TYPES));
  const burstSize = random.integer(BURST_EVENTS.least, BURST_EVENTS.most);
  const slotMs = (endMs - startMs) / Math.ceil(count / burstSize);
  const cadenceMs = Math.min(random.integer(CADENCE_MS.least, CADENCE_MS.most), slotMs / burstSize);
  for (let index = 0; index < count; index++) {
    const burst = Math.floor(index / burstSize);
    const burstMs = startMs + burst * slotMs + random.at(burst) * (slotMs - burstSize * cadenceMs);
    const key = random.fork(index);
    const beat = (index % burstSize) + key.fork('jitter').float() * JITTER_SHARE;
    plan.add(script[index % script.length], burstMs + beat * cadenceMs, key);
  }
}

/** Adds bots after the scenario's users, and returns the test for one. Call it in `prepare`. */
export function addBots(run: QualityRun, { botUsers, botEventsPerUser }: DataQuality): (life: Life) => boolean {
  if (botUsers === 0) return () => false;
  const { model, hooks } = run;
  const first = model.addUsers(botUsers);
  const isBot = ({ isAdded, index }: Life) => isAdded && index >= first && index < first + botUsers;
  const declared = new Set(run.scenario.events.map(({ event }) => event));
  const types = scriptable([...model.eventTypes.values()].filter(({ name }) => declared.has(name)));
  if (types.length === 0) {
    const remedy = 'Add an event that is no first, auth, churn or session-start event.';
    run.refuse('dataQuality.botUsers', 'There is no event for bots to repeat.', remedy);
  }

  model.hooks.life.tap({ name: NAME, stage: Stage.Assign }, (life) => {
    if (isBot(life)) Object.assign(life, { isBorn: false, activity: 0 });
  });
  hooks.plan.tap(NAME, (plan) => {
    if (isBot(plan.user.life)) draftBursts(plan, types, botEventsPerUser, run.window);
  });
  return isBot;
}
