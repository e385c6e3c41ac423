import { event, onlyFor, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { amount, around, bell, by, chance, entry, formula, id, numbers, table, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { mobileApp } from '../parts/mobile-app.js';
import { paidAcquisition } from '../parts/paid-acquisition.js';
import { referrals } from '../parts/referrals.js';
import { subscriptions } from '../parts/subscriptions.js';
import { support } from '../parts/support.js';

const merchantCategories = table(
  'mcc',
  ['mcc', 'merchant_category'],
  [
    ['5411', 'groceries'],
    ['5814', 'fast_food'],
    ['5541', 'fuel'],
    ['5812', 'restaurants'],
    ['4121', 'taxis'],
    ['5912', 'pharmacies'],
    ['5651', 'clothing'],
    ['5732', 'electronics'],
    ['4511', 'airlines'],
  ],
);

const cardUse = {
  ...entry('mcc', 'merchant_category'),
  amount: by(
    'merchant_category',
    {
      groceries: amount(42),
      fast_food: amount(12, 0.4),
      fuel: amount(38, 0.3),
      electronics: amount(110),
      airlines: amount(290, 0.5),
    },
    amount(28),
  ),
  entry_mode: by(
    'merchant_category',
    { taxis: 'online', airlines: 'online' },
    weighted({ contactless: 58, chip: 26, online: 16 }),
  ),
};

export default vertical('fintech', {
  extends: [
    accounts({
      arrival: 'Welcome Screen Viewed',
      steps: ['Document Submitted', 'Identity Verified', 'Account Funded'],
      conversionRate: 42,
      timeToConvert: 0.6,
    }),
    mobileApp({ notifications: { card_payment: 55, money_received: 25, low_balance: 12, offer: 8 } }),
    subscriptions({
      plans: [
        ['standard', 0, 72],
        ['plus', 4.99, 20],
        ['metal', 14.99, 8],
      ],
      triggers: { atm_limit: 4, savings_rate: 4, card_design: 2 },
      weight: 2,
    }),
    support({
      topics: { cards: 'card controls', transfers: 'transfers', statements: 'statements', savings: 'savings goals' },
    }),
    referrals({ reward: 25 }),
    paidAcquisition({
      campaigns: [
        ['no_fee_banking', 'Google', 260, 3.1],
        ['early_payday', 'Facebook', 190, 2.2],
        ['money_tips', 'TikTok', 90, 1.4],
      ],
    }),
  ],
  datasetStart: '2026-01-05',
  numUsers: 5000,
  avgEventsPerUserPerDay: 0.85,
  avgEventsPerSession: 4,
  activitySkew: 0.8,
  singleCountry: 'US',
  macro: 'growth',
  soup: rhythm('daytime', [70, 92, 90, 92, 98, 120, 88]),
  retentionCurve: { day1: 0.42, day7: 0.24, day30: 0.17 },
  userProps: {
    age: bell(34, 10, 18, 78),
    credit_band: weighted({ poor: 16, fair: 30, good: 36, excellent: 18 }),
    has_direct_deposit: chance(36),
  },
  lookupTables: [merchantCategories],
  events: [
    step('Document Submitted', { document_type: weighted({ drivers_license: 71, passport: 19, state_id: 10 }) }),
    step('Identity Verified', { review: weighted({ automatic: 86, manual: 14 }) }),
    step('Account Funded', {
      amount: numbers({ 20: 25, 50: 25, 100: 28, 250: 14, 500: 8 }),
      funding_source: weighted({ debit_card: 55, bank_transfer: 45 }),
    }),
    event('Balance Checked', 24, { account: weighted({ checking: 78, savings: 22 }) }),
    event('Card Payment Made', 36, { transaction_id: id('txn'), ...cardUse, cashback: formula('amount * 0.01') }),
    event('Card Payment Declined', 2, {
      ...cardUse,
      reason: weighted({ insufficient_funds: 58, suspected_fraud: 16, card_frozen: 14, over_limit: 12 }),
    }),
    event('Card Frozen', 0.4),
    event('Cash Withdrawn', 2.5, {
      amount: numbers({ 20: 22, 40: 26, 60: 18, 100: 22, 200: 12 }),
      in_network: chance(64),
      fee: by('in_network', { true: 0, false: 2.5 }),
    }),
    event('Bill Paid', 4, {
      biller_type: weighted({ phone: 30, utilities: 28, credit_card: 24, rent: 18 }),
      amount: by('biller_type', {
        phone: amount(62, 0.3),
        utilities: amount(120, 0.4),
        credit_card: amount(310),
        rent: around(1350, 0.3),
      }),
      is_autopay: chance(44),
    }),
    event('Savings Deposited', 5, {
      goal: weighted({ emergency_fund: 46, holiday: 24, home: 18, car: 12 }),
      amount: around(40, 0.8),
    }),
    event('Insights Viewed', 4, { period: weighted({ this_month: 70, last_month: 22, year: 8 }) }),
    step('Paycheck Viewed', { amount: { $perUser: amount(1450, 0.4) }, days_early: [0, 1, 2, 2] }),
    step('Transfer Started'),
    step('Transfer Reviewed'),
    step('Transfer Sent'),
    step('Loan Offer Viewed'),
    step('Loan Application Submitted'),
    step('Loan Accepted', { total_repayable: formula('monthly_payment * term_months') }),
  ],
  funnels: [
    {
      name: 'Transfer',
      sequence: ['Transfer Started', 'Transfer Reviewed', 'Transfer Sent'],
      weight: 9,
      conversionRate: 74,
      timeToConvert: 0.03,
      props: {
        transfer_id: id('trf'),
        rail: weighted({ peer_to_peer: 56, ach: 26, instant: 18 }),
        amount: by('rail', { peer_to_peer: around(35, 0.8) }, around(220, 0.9)),
        fee: by('rail', { instant: formula('max(0.25, amount * 0.015)') }, 0),
      },
    },
    {
      name: 'Loan',
      sequence: ['Loan Offer Viewed', 'Loan Application Submitted', 'Loan Accepted'],
      weight: 2.5,
      conversionRate: 8,
      timeToConvert: 3,
      props: {
        loan_id: id('loan'),
        principal: numbers({ 500: 30, 1000: 30, 2500: 22, 5000: 13, 10_000: 5 }),
        term_months: [6, 12, 12, 24],
        apr: by('user.credit_band', { poor: 29.9, fair: 22.9, good: 14.9, excellent: 8.9 }),
        monthly_payment: formula('principal * apr / 1200 / (1 - pow(1 + apr / 1200, -term_months))'),
      },
    },
    onlyFor({ has_direct_deposit: true }, 'Paycheck Viewed', 4),
  ],
  stories: [
    {
      id: 'direct-deposit-makes-it-the-main-card',
      says: 'Customers with direct deposit pay by card 1.8 times as often',
      who: { profile: { has_direct_deposit: true } },
      effect: { volume: { event: 'Card Payment Made', times: 1.8 } },
    },
    {
      id: 'older-applicants-stall-in-onboarding',
      says: 'Applicants of 40 and over finish onboarding 60% less often',
      who: { profile: { age: { min: 40 } } },
      effect: { conversion: { funnel: 'Onboarding', times: 0.4 } },
    },
    {
      id: 'fraud-rule-misfires',
      says: 'A new fraud rule quadruples card declines from day 38 to day 43',
      when: { fromDay: 38, toDay: 43 },
      effect: { volume: { event: 'Card Payment Declined', times: 4 } },
    },
    {
      id: 'declines-lead-to-freezes',
      says: 'A quarter of declined payments are followed by the customer freezing the card',
      effect: { inject: { after: 'Card Payment Declined', event: 'Card Frozen', share: 0.25 } },
    },
    {
      id: 'paid-plans-save-more',
      says: 'Savings deposits are twice as large on the paid plans',
      who: { profile: { plan: ['plus', 'metal'] } },
      effect: { property: { event: 'Savings Deposited', name: 'amount', times: 2 } },
    },
    {
      id: 'thin-credit-borrows-more',
      says: 'Customers with poor or fair credit take up a loan offer 2.5 times as often',
      who: { profile: { credit_band: ['poor', 'fair'] } },
      effect: { conversion: { funnel: 'Loan', times: 2.5 } },
    },
    {
      id: 'payee-check-slows-transfers',
      says: 'A payee confirmation screen, added on day 63, makes transfers take 1.7 times as long',
      when: { fromDay: 63 },
      effect: { timeToConvert: { funnel: 'Transfer', times: 1.7 } },
    },
  ],
});
