import { openPlan } from '../plans/open-plan.js';

/** A scenario, as plain JSON, whose rows keep to the tracking plan in a file or a folder. */
export async function scenarioFromPlan(
  planPath: string,
): Promise<{ scenario: Record<string, unknown>; warnings: string[] }> {
  const ofReading: string[] = [];
  const plan = await openPlan(planPath, (warning) => ofReading.push(warning));
  const { scenario, warnings } = plan.toScenario();
  return { scenario, warnings: [...ofReading, ...warnings] };
}
