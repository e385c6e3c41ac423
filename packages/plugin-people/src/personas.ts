import { DAY_MS, Stage, type Life, type Window } from '@eventloom/core';
import { NAME, type PeopleRun, type Persona } from './keys.js';

/** Departures thin out to nothing by this share of a user's time in the window, so its last quarter shows them all. */
const LAST_DEPARTURE = 0.75;

/** `rank` is the user's place among those of their persona, from 0 to 1. */
function churn(life: Life, rank: number, churnRate: number, { startMs, endMs }: Window): void {
  const fromMs = Math.max(life.birthMs, startMs);
  const stayShare = LAST_DEPARTURE * (1 - Math.sqrt(1 - rank / churnRate));
  life.departureMs = rank < churnRate ? fromMs + 1 + Math.ceil(stayShare * (endMs - fromMs)) : Infinity;
}

/** A user from before the window is part of the way through their days, so that not all stop at once. */
function limitDays(life: Life, maxDays: number, { startMs }: Window): void {
  const activeMs = Math.ceil(maxDays * DAY_MS);
  if (!life.isBorn) {
    const usedMs = life.random.fork(NAME).fork('active window').float() * Math.max(activeMs / 2, activeMs - DAY_MS);
    life.birthMs = Math.max(life.birthMs, startMs - 1 - Math.floor(usedMs));
  }
  life.cutoffMs = Math.min(life.cutoffMs, life.birthMs + activeMs);
}

function shapeLives(run: PeopleRun, personas: readonly Persona[]): void {
  const { window, model } = run;
  const total = personas.reduce((sum, { weight }) => sum + weight, 0);
  // Personas share out the declared volume, and do not add to it.
  const meanMultiplier = personas.reduce((sum, each) => sum + each.weight * each.eventMultiplier, 0) / total;
  const random = run.random.fork(NAME).fork('persona');
  const place = (life: Life): [persona: Persona, rank: number] => {
    let left = random.stratified(life.index) * total;
    let index = 0;
    while (index < personas.length - 1 && left >= personas[index].weight) left -= personas[index++].weight;
    return [personas[index], left / personas[index].weight];
  };

  model.hooks.life.tap({ name: NAME, stage: Stage.Assign }, (life) => {
    if (life.isAdded) return;
    const [persona] = place(life);
    life.persona = persona;
    life.activity *= persona.eventMultiplier / meanMultiplier;
    life.conversionFactor *= persona.conversionModifier;
    life.decay = persona.engagementDecay ?? life.decay;
  });
  if (personas.every(({ churnRate, activeWindow }) => churnRate === undefined && !activeWindow)) return;
  model.hooks.life.tap({ name: NAME, stage: Stage.Enrich }, (life) => {
    if (life.isAdded) return;
    const [{ churnRate, activeWindow }, rank] = place(life);
    if (churnRate !== undefined) churn(life, rank, churnRate, window);
    if (activeWindow) limitDays(life, activeWindow.maxDays, window);
  });
}

function fillProfiles(run: PeopleRun): void {
  const { scenario, model, values } = run;
  const templates = new Map<unknown, ReturnType<typeof values.compileRow>>();
  scenario.personas.forEach((persona, index) => {
    const template = values.compileRow(persona.properties, {
      path: `personas[${index}].properties`,
      reserved: ['distinct_id', 'created'],
      rowCount: () => model.userCount,
    });
    templates.set(persona, template);
    model.declareColumns('USERS', template.columns);
    model.declareColumns(
      'EVENTS',
      template.columns.filter(({ name }) => Object.hasOwn(scenario.superProps, name)),
    );
  });
  run.hooks.user.tap({ name: NAME, stage: Stage.Assign + 1 }, (user) => {
    const template = templates.get(user.life.persona);
    if (!template) return;
    // A template leaves alone what a row has, and a persona wins over the name and e-mail address given so far.
    for (const { name } of template.columns) if (name in user.profile) delete user.profile[name];
    template.fill(user.profile, { random: user.random.fork(NAME).fork('persona'), user, index: user.index });
  });
}

/** Call it in `prepare`. */
export function addPersonas(run: PeopleRun): void {
  const { personas } = run.scenario;
  if (personas.length === 0) return;
  personas.forEach(({ name }, index) => {
    if (personas.findIndex((other) => other.name === name) < index)
      run.refuse(`personas[${index}].name`, `Two personas are named ${JSON.stringify(name)}.`, 'Rename one.');
  });
  const used = personas.filter(({ weight }) => weight > 0);
  if (used.length === 0) run.refuse('personas', 'Every persona has the weight 0.', 'Raise one.');
  else if (used.every(({ eventMultiplier }) => eventMultiplier === 0))
    run.refuse('personas', 'Every persona has the eventMultiplier 0, so there would be no events.', 'Raise one.');
  else shapeLives(run, used);
  fillProfiles(run);

  const total = used.reduce((sum, { weight }) => sum + weight, 0);
  run.describe(
    'personas',
    personas.map(({ properties, weight, ...rest }) => ({
      ...rest,
      share: weight / total,
      properties: Object.keys(properties),
    })),
  );
}
