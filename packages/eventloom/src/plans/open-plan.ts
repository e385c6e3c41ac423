import { EventloomError } from '@eventloom/core';
import { readPlan, type PlanOptions, type TrackingPlan } from '@eventloom/plugin-schema';
import { readDataFile } from '@eventloom/runner';

type Warn = (message: string) => void;

/** The runner's errors speak of a scenario. */
async function readPlanFile(path: string, warn: Warn): Promise<unknown> {
  try {
    return await readDataFile(path, warn);
  } catch (cause) {
    if (!(cause instanceof EventloomError)) throw cause;
    const remedy = /scenario|extends/.test(cause.remedy ?? '') ? 'Give a plan in JSON or YAML.' : cause.remedy;
    throw new EventloomError('PLAN_UNREADABLE', cause.problem.replace('the scenario.', 'the plan.'), { cause, remedy });
  }
}

/** Reads a plan whose files are JSON or YAML, in any common encoding. */
export async function openPlan(path: string, warn: Warn, options: PlanOptions = {}): Promise<TrackingPlan> {
  const plan = await readPlan(path, { ...options, readFile: (file) => readPlanFile(file, warn) });
  for (const warning of plan.warnings) warn(warning);
  return plan;
}
