import { ScenarioError, type Bundle } from '@eventloom/core';
import { step } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { between, by, id, weighted } from '../authoring/values.js';

export interface WorkspacesOptions {
  /** The group key. */
  readonly key?: string;
  /** How many companies there are. */
  readonly count?: number;
  /** Their industries, with weights. */
  readonly industries?: Readonly<Record<string, number>>;
}

/** The bundle lists each company's segment. */
const MOST_COMPANIES = 100_000;

/** Groups shrink with their number, so the first are the large companies. */
const segmentOf = (share: number) => (share < 0.025 ? 'enterprise' : share < 0.2 ? 'mid_market' : 'small');

/** A table of companies with `segment`, `employees` and `industry`, each user's `role`, and the funnel `Invitation`. */
export function workspaces(options: WorkspacesOptions = {}): Bundle {
  const { key, count, industries } = withDefaults('workspaces', options, {
    key: 'workspace_id',
    count: 200,
    industries: { software: 34, services: 20, finance: 13, retail: 12, health: 11, education: 10 },
  });
  if (!Number.isInteger(count) || count < 1 || count > MOST_COMPANIES) {
    const remedy = `Give a whole number from 1 to ${MOST_COMPANIES}.`;
    throw new ScenarioError([{ path: 'workspaces().count', problem: `It cannot be ${count}.`, remedy }]);
  }
  return {
    groupKeys: [[key, count]],
    groupProps: {
      [key]: {
        segment: { $sequence: Array.from({ length: count }, (_, index) => segmentOf(index / count)) },
        employees: by('segment', {
          enterprise: between(1000, 12_000),
          mid_market: between(100, 999),
          small: between(20, 99),
        }),
        industry: weighted(industries),
      },
    },
    userProps: { role: weighted({ member: 76, admin: 24 }) },
    events: [step('Teammate Invited'), step('Invitation Accepted')],
    funnels: [
      {
        name: 'Invitation',
        sequence: ['Teammate Invited', 'Invitation Accepted'],
        weight: 2,
        conversionRate: 58,
        timeToConvert: 14,
        conditions: { role: 'admin' },
        props: { invitation_id: id('inv'), invited_role: weighted({ member: 76, admin: 24 }) },
      },
    ],
  } satisfies Keys;
}

export default workspaces();
