import { identityOf, own, show, type JsonObject } from '../json.js';
import { propertyNamesOf } from '../graph/node.js';
import type { Inspector } from '../validation/inspector.js';
import { COLUMNS, GROUP_KEY } from '../validation/row-fields.js';
import { ColumnWriter } from './columns.js';
import { forEachRule, propertyOf, type Contract, type Contracts } from './contracts.js';
import { rolesOf, shoppingFunnel } from './roles.js';
import { refusePlan, someOf, type Warn } from './rules.js';

const SIZE = { numUsers: 1000, numEvents: 50_000, numDays: 30 };
const GROUP_COUNT = 50;

const ifAny = (key: string, value: object) => Object.keys(value).length > 0 && { [key]: value };

/** The properties that all events have alike. One that a profile has would take the profile's value, and stays. */
function sharedBy([first, ...others]: readonly JsonObject[], userProps: JsonObject): JsonObject {
  const isShared = ([name, value]: [string, unknown]) =>
    !Object.hasOwn(userProps, name) &&
    !COLUMNS.user.own.includes(name) &&
    others.every((properties) => identityOf(own(properties, name)) === identityOf(value));
  return others.length === 0 ? {} : Object.fromEntries(Object.entries(first).filter(isShared));
}

function hasContextRules({ envelopes }: Contract): boolean {
  const contexts = envelopes.flatMap(({ node }) => propertyOf(node, 'context') ?? []);
  return contexts.some((context) => propertyNamesOf(context).length > 0);
}

/** A scenario, as plain JSON that refers to no file, whose rows keep to the newest version of each rule. */
export function writeScenario(title: string, contracts: Contracts, inspector: Inspector, warn: Warn): JsonObject {
  const events = [...contracts.events.values()].map(([newest]) => newest);
  if (events.length === 0) refusePlan('The plan has traits, and no events.', 'Add an event to it.');
  const withContext = events.filter(hasContextRules).map(({ name }) => show(name));
  if (withContext.length > 0)
    warn(`Rows are flat, so the rules for \`context\` are left out of ${someOf(withContext)}.`);

  const { user } = contracts;
  const rival = [...events, ...(user ? [user] : [])].find(({ fields }) => propertyNamesOf(fields).includes(GROUP_KEY));
  if (contracts.group && rival)
    warn(`Groups are left out, since ${show(rival.name)} has a \`${GROUP_KEY}\` of its own.`);
  const group = rival ? undefined : contracts.group;
  const writer = new ColumnWriter(inspector, warn);
  const all = [user, group, ...events].filter((contract) => contract !== undefined);
  const written = new Map(forEachRule(all, (contract) => [contract, writer.write(contract)] as const));
  const [userProps, groupProps, ...properties] = [user, group, ...events].map((one) => (one && written.get(one)) ?? {});

  const superProps = sharedBy(properties, userProps);
  const names = events.map(({ name }) => name);
  const [roleOf, funnel] = [rolesOf(names), shoppingFunnel(names)];
  const name =
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .slice(0, 60)
      .replace(/^-|-$/g, '') || 'plan';
  return {
    ...{ name, seed: name, ...SIZE, macro: 'growth', format: 'json' },
    events: events.map(({ name: event, description }, index) => ({
      event,
      ...(description?.trim() && { description }),
      // The funnel has the weight of its steps.
      ...(!funnel?.sequence.includes(event) && roleOf(event)),
      ...ifAny(
        'properties',
        Object.fromEntries(Object.entries(properties[index]).filter(([key]) => !Object.hasOwn(superProps, key))),
      ),
    })),
    ...(funnel && { funnels: [funnel] }),
    ...ifAny('superProps', superProps),
    ...ifAny('userProps', userProps),
    ...(Object.keys(groupProps).length > 0 && {
      groupKeys: [[GROUP_KEY, GROUP_COUNT]],
      groupProps: { [GROUP_KEY]: groupProps },
    }),
  };
}
