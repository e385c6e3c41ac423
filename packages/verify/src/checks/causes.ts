import type { Descriptions, FunnelDescription } from '../descriptions.js';

/** Plugins whose taps keep the declared figures, or describe how they change them. */
const ACCOUNTED_FOR = 'adspend funnels groups lookups mirrors people quality scd stories'.split(' ');

const present = (causes: readonly (string | false | undefined)[]) =>
  causes.filter((cause) => typeof cause === 'string');

/** Whatever acts on top of the declared figures, by name: it explains a difference that would otherwise be a fault. */
export class Causes {
  constructor(private readonly descriptions: Descriptions) {}

  /** Stories and world events that change an outcome that passes `test`. */
  ofOutcome(test: (outcome: string) => boolean): string[] {
    const { stories = [], worldEvents = [] } = this.descriptions;
    return present([
      stories.some((story) => story.isPlanted && 'influences' in story && story.influences.some(test)) && 'stories',
      worldEvents.some(({ influences }) => influences.some(test)) && 'world events',
    ]);
  }

  /** Code may do anything. */
  get ofCode(): string[] {
    const { model, funnels = [] } = this.descriptions;
    const names = new Set([model, ...funnels].flatMap((described) => described?.tappedBy ?? []));
    return [...names]
      .filter((name) => !ACCOUNTED_FOR.includes(name))
      .map((name) => (name === 'dungeon' ? 'the hook' : `the plugin "${name}"`));
  }

  get ofVolume(): string[] {
    const { model, personas = [] } = this.descriptions;
    return present([
      ...this.ofOutcome((outcome) => outcome.startsWith('volume:')),
      ...this.ofCode,
      (model?.hasDecay || personas.some((persona) => persona.engagementDecay)) && 'engagement decay',
      model?.hasChurnEvents && 'churn events',
    ]);
  }

  ofConversion({ name = '', sequence, attempts, experiment }: FunnelDescription): string[] {
    const { model, personas = [] } = this.descriptions;
    const isStep = (outcome: string) => sequence.some((step) => outcome === `volume:${step}`);
    return present([
      ...this.ofOutcome((outcome) => outcome === `conversion:${name}` || outcome === 'churn' || isStep(outcome)),
      ...this.ofCode,
      personas.some(({ conversionModifier = 1, activeWindow }) => conversionModifier !== 1 || activeWindow) &&
        'personas',
      (attempts?.max ?? attempts?.min ?? 0) > 0 && 'failed attempts',
      Boolean(experiment) && 'the experiment',
      model?.hasChurnEvents && 'churn events',
    ]);
  }
}
