import type { PeopleRun } from './keys.js';

interface Funnels {
  readonly funnels: readonly { readonly conversionRate: number; readonly sequence: readonly string[] }[];
}

/** Says which wins where a persona and another key cannot both hold. Call it in `ready`, when all funnels are known. */
export function warnOfConflicts(run: PeopleRun): void {
  const { personas, macro, retentionCurve } = run.scenario;
  const funnels = run.find<Funnels>('funnels')?.funnels ?? [];
  personas.forEach(({ conversionModifier, churnRate, activeWindow, engagementDecay }, index) => {
    const path = `personas[${index}]`;
    if (conversionModifier !== 1 && funnels.length === 0)
      run.warn(`${path}.conversionModifier has no effect, since there are no funnels.`);
    funnels.forEach(({ conversionRate, sequence }, funnel) => {
      const percent = conversionRate * conversionModifier;
      if (percent <= 100 + 1e-9 || sequence.length < 2) return;
      run.warn(
        `${path}.conversionModifier would take funnels[${funnel}] to ${+percent.toFixed(1)}%. It converts at 100% for them.`,
      );
    });

    if (churnRate !== undefined && macro !== undefined)
      run.warn(`${path}.churnRate wins over macro on who leaves, so the trend may differ from the preset's.`);
    if (activeWindow && churnRate !== undefined && churnRate < 1 && activeWindow.maxDays < run.window.days)
      run.warn(`${path}.activeWindow wins over its churnRate: all of them stop after ${activeWindow.maxDays} days.`);
    if (!retentionCurve) return;
    if (churnRate || activeWindow) {
      const key = activeWindow ? 'activeWindow' : 'churnRate';
      run.warn(`${path}.${key} wins over retentionCurve: those who have left do not return, so retention is lower.`);
    }
    if (engagementDecay && engagementDecay.model !== 'none')
      run.warn(`retentionCurve wins over ${path}.engagementDecay on who is active. Decay lowers their volume.`);
  });
}
