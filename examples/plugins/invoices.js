// A data type of your own: monthly invoices that agree with each user's plan, and a price list.
import { DAY_MS, definePlugin, field, isoTime } from '@eventloom/core';

const name = 'invoices';
const PERIOD_MS = 30 * DAY_MS;

const keys = {
  invoices: field.optional(
    field.object({
      /** The price of each plan that is billed. */
      prices: field.record(field.number({ above: 0 })),
      /** The share of invoices whose payment fails. */
      failureRate: field.optional(field.share(), 0),
    }),
  ),
};

function declareTables(run, planCount) {
  const [plan, amount] = [
    { name: 'plan', type: 'string' },
    { name: 'amount', type: 'number' },
  ];
  run.addTable({ name: 'PRICES', kind: 'prices', entityCount: planCount, columns: [plan, amount] });
  run.addTable({
    name: 'INVOICES',
    kind: 'invoices',
    timeColumn: 'time',
    columns: [
      { name: 'invoice_id', type: 'string' },
      { name: 'user_id', type: 'string' },
      { name: 'time', type: 'timestamp' },
      plan,
      amount,
      { name: 'is_paid', type: 'boolean' },
    ],
  });
}

/** When a user is billed inside the window, with the number of each invoice since their birth. */
function* billingTimes({ life, authMs }, window) {
  const [fromMs, toMs] = [Math.max(window.startMs, authMs), Math.min(window.endMs, life.departureMs, life.cutoffMs)];
  const first = Math.max(1, Math.ceil((fromMs - life.birthMs) / PERIOD_MS));
  for (let number = first; life.birthMs + number * PERIOD_MS < toMs; number++) {
    yield [number, life.birthMs + number * PERIOD_MS];
  }
}

/** The plan in force at a time: from its history if `scdProps` gives it one. */
function planAt({ history, profile }, time) {
  return history.plan ? history.plan.findLast(({ startTime }) => startTime <= time)?.plan : profile.plan;
}

export default function invoices() {
  return definePlugin({
    name,
    apiVersion: 1,
    keys,
    apply(run) {
      if (!run.scenario.invoices) return;
      const { failureRate } = run.scenario.invoices;
      const prices = new Map(Object.entries(run.scenario.invoices.prices));

      run.hooks.prepare.tap(name, () => {
        if (!('plan' in run.scenario.userProps)) {
          run.refuse('invoices', 'Users have no plan to be billed for.', 'Add `plan` to `userProps`.');
        }
        declareTables(run, prices.size);
      });

      run.hooks.entities.for('PRICES').tap(name, ({ from, to }) => {
        run.emit(
          'PRICES',
          [...prices].slice(from, to).map(([plan, amount]) => ({ plan, amount })),
        );
      });

      run.hooks.userDone.tap(name, (user) => {
        for (const [number, timeMs] of billingTimes(user, run.window)) {
          const time = isoTime(timeMs);
          const plan = planAt(user, time);
          if (!prices.has(plan)) continue;
          // Keyed by the invoice, so that one more or fewer leaves the others as they were.
          const random = user.random.fork(name).fork(number);
          const invoice = { invoice_id: random.id(), user_id: user.id, time, plan, amount: prices.get(plan) };
          run.emit('INVOICES', [{ ...invoice, is_paid: !random.chance(failureRate) }]);
        }
      });
    },
  });
}
