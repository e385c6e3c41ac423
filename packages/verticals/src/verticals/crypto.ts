import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { amount, around, by, entry, formula, id, table, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { mobileApp } from '../parts/mobile-app.js';
import { paidAcquisition } from '../parts/paid-acquisition.js';
import { referrals } from '../parts/referrals.js';
import { support } from '../parts/support.js';

const assets = table(
  'asset',
  ['asset', 'asset_class'],
  [
    ['BTC', 'major'],
    ['ETH', 'major'],
    ['SOL', 'altcoin'],
    ['DOGE', 'meme'],
    ['ADA', 'altcoin'],
    ['LINK', 'altcoin'],
    ['AVAX', 'altcoin'],
    ['DOT', 'altcoin'],
  ],
);

const asset = entry('asset', 'asset_class');
const size = (median: number) =>
  by('user.trader_type', { whale: amount(median * 40, 0.9), active: amount(median * 3, 0.9) }, amount(median, 0.9));

export default vertical('crypto', {
  extends: [
    accounts({
      arrival: 'Welcome Screen Viewed',
      steps: ['Two-Factor Enabled', 'Identity Verified', 'First Deposit Made'],
      conversionRate: 30,
      timeToConvert: 0.7,
    }),
    mobileApp({ notifications: { price_alert: 56, order_filled: 22, market_news: 16, security: 6 } }),
    support({
      topics: {
        withdrawals: 'withdrawals',
        verification: 'identity checks',
        orders: 'limit orders',
        taxes: 'tax reports',
      },
      weight: 0.6,
    }),
    referrals({ reward: 20 }),
    paidAcquisition({
      campaigns: [
        ['buy_bitcoin', 'Google', 280, 3.8],
        ['trading_communities', 'Reddit', 90, 1.5],
        ['market_explainers', 'YouTube', 130, 2.1],
      ],
    }),
  ],
  datasetStart: '2026-02-02',
  numUsers: 4500,
  avgEventsPerUserPerDay: 0.95,
  avgEventsPerSession: 5,
  activitySkew: 1,
  macro: { preset: 'steady', percentUsersBornInDataset: 35 },
  soup: rhythm('aroundTheClock', [86, 106, 104, 102, 102, 100, 82]),
  retentionCurve: { day1: 0.36, day7: 0.18, day30: 0.09 },
  personas: [
    { name: 'holder', weight: 70, properties: { trader_type: 'holder' } },
    { name: 'active trader', weight: 26, eventMultiplier: 3, properties: { trader_type: 'active' } },
    { name: 'whale', weight: 4, eventMultiplier: 3, properties: { trader_type: 'whale' } },
  ],
  lookupTables: [assets],
  events: [
    step('Two-Factor Enabled', { factor: weighted({ authenticator: 52, sms: 36, passkey: 12 }) }),
    step('Identity Verified', { document_type: weighted({ national_id: 42, passport: 32, drivers_license: 26 }) }),
    step('First Deposit Made', { amount_usd: size(100) }),
    event('Portfolio Viewed', 28, { range: weighted({ '1D': 58, '1W': 18, '1M': 14, all: 10 }) }),
    event('Chart Viewed', 30, {
      ...asset,
      interval: by('user.trader_type', { holder: ['1h', '1d', '1d'] }, ['1m', '15m', '1h']),
    }),
    event('Price Alert Set', 2.5, { ...asset, direction: weighted({ above: 56, below: 44 }) }),
    event('Deposit Made', 3, {
      method: weighted({ bank_transfer: 48, card: 30, on_chain: 22 }),
      amount_usd: size(150),
      fee_usd: by('method', { card: formula('amount_usd * 0.025') }, 0),
    }),
    event('Asset Staked', 1.3, {
      asset: weighted({ ETH: 48, SOL: 32, ADA: 12, DOT: 8 }),
      amount_usd: size(200),
      apy: by('asset', { ETH: 3.1, SOL: 6.4, ADA: 2.6, DOT: 11.2 }),
    }),
    step('Stop Loss Set', { percent_below: [3, 5, 5, 10, 15] }),
    step('Order Previewed'),
    step('Order Placed'),
    step('Order Filled', {
      fee_percent: by('order_type', { market: 0.4, limit: 0.25 }),
      fee_usd: formula('amount_usd * fee_percent / 100'),
    }),
    step('Swap Quoted'),
    step('Swap Confirmed', { network_fee_usd: amount(2.4, 0.5), slippage_bps: around(14) }),
    step('Withdrawal Requested'),
    step('Withdrawal Completed'),
  ],
  funnels: [
    {
      name: 'Trade',
      sequence: ['Order Previewed', 'Order Placed', 'Order Filled'],
      weight: 14,
      conversionRate: 66,
      timeToConvert: 0.03,
      props: {
        order_id: id('ord'),
        ...asset,
        side: weighted({ buy: 58, sell: 42 }),
        order_type: by('user.trader_type', { holder: weighted({ market: 9, limit: 1 }) }, ['market', 'limit']),
        amount_usd: size(60),
      },
    },
    {
      name: 'Swap',
      sequence: ['Swap Quoted', 'Swap Confirmed'],
      weight: 4,
      conversionRate: 44,
      timeToConvert: 0.015,
      props: { quote_id: id('qte'), from_asset: weighted({ USDC: 6, USDT: 4 }), ...asset, amount_usd: size(80) },
    },
    {
      name: 'Withdrawal',
      sequence: ['Withdrawal Requested', 'Withdrawal Completed'],
      weight: 2,
      conversionRate: 94,
      timeToConvert: 0.8,
      props: { withdrawal_id: id('wdr'), ...asset, amount_usd: size(250) },
    },
  ],
  worldEvents: [
    {
      name: 'Market crash',
      type: 'market',
      startDay: 44,
      duration: 3,
      volumeMultiplier: 2.8,
      aftermath: { duration: 14, volumeMultiplier: 0.8 },
    },
  ],
  stories: [
    {
      id: 'crash-sets-off-withdrawals',
      says: 'In the crash of days 44 to 46, withdrawals rise three times as much as other activity',
      when: { fromDay: 44, toDay: 47 },
      effect: { volume: { event: 'Withdrawal Requested', times: 3 } },
    },
    {
      id: 'crash-clogs-withdrawals',
      says: 'In the crash, a withdrawal takes four times as long',
      when: { fromDay: 44, toDay: 47 },
      effect: { timeToConvert: { funnel: 'Withdrawal', times: 4 } },
    },
    {
      id: 'holders-give-up',
      says: '30% of holders leave for good in the ten days after the crash',
      who: { profile: { trader_type: 'holder' } },
      when: { fromDay: 47, rampDays: 10 },
      effect: { churn: { share: 0.3 } },
    },
    {
      id: 'traders-learn-to-hedge',
      says: 'After the crash, active traders and whales follow 25% of fills with a stop loss',
      who: { profile: { trader_type: ['active', 'whale'] } },
      when: { fromDay: 47 },
      effect: { inject: { after: 'Order Filled', event: 'Stop Loss Set', share: 0.25, withinMinutes: 2 } },
    },
    {
      id: 'network-upgrade',
      says: 'A network upgrade on day 70 cuts the fee of a swap by 80%',
      when: { fromDay: 70 },
      effect: { property: { event: 'Swap Confirmed', name: 'network_fee_usd', times: 0.2 } },
    },
    {
      id: 'whales-move-the-price',
      says: "Whales' swaps slip 3.5 times as far",
      who: { profile: { trader_type: 'whale' } },
      effect: { property: { event: 'Swap Confirmed', name: 'slippage_bps', times: 3.5 } },
    },
    {
      id: 'alerts-make-traders',
      says: 'After setting a price alert, a user previews 1.6 times as many orders',
      who: { did: { event: 'Price Alert Set' } },
      effect: { volume: { event: 'Order Previewed', times: 1.6 } },
    },
  ],
});
