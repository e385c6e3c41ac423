/** A bundle of this package. */
export interface CatalogueEntry {
  readonly name: string;
  /** What it holds, in one line. */
  readonly summary: string;
}

export const VERTICAL_SUMMARIES = {
  ecommerce: 'An online shop through Black Friday: catalogue, checkout, returns',
  marketplace: 'Second-hand goods: listings, offers, sales, seller payouts',
  'b2b-saas': 'Project management for teams: workspaces, seats, trials',
  devtools: 'A build and hosting platform: pipelines, previews, incidents',
  'ai-platform': 'A model API: tokens, costs, latency, fine-tuning, evaluations',
  fintech: 'A mobile bank: identity checks, cards, transfers, loans',
  crypto: 'An exchange: orders, swaps, staking, a market crash',
  insurance: 'Car, home and pet cover: quotes, policies, claims, a storm',
  healthcare: 'Telehealth: bookings, video visits, refills, lab results',
  fitness: 'A workout app through New Year: classes, runs, challenges',
  education: 'Online courses: enrolments, lessons, quizzes, exams',
  gaming: 'A free-to-play mobile game: levels, matches, purchases, ads',
  media: 'A news site: articles, newsletters, a paywall, breaking news',
  streaming: 'Video on demand: titles, playback quality, cancellations',
  social: 'A social network: feed, posts, follows, moderation',
  dating: 'A dating app: likes, matches, conversations, boosts',
  'food-delivery': 'Restaurant delivery: menus, orders, couriers, tips',
  travel: 'Flights and hotels: searches, fares, bookings, changes',
  logistics: 'Freight for shippers: quotes, shipments, exceptions, invoices',
  'real-estate': 'Home search: listings, tours, mortgages, offers',
};

const PART_SUMMARIES = {
  accounts: 'Sign-up, an onboarding funnel, logins and password resets',
  'mobile-app': 'Phones, sessions that open the app, and push notifications',
  website: 'Browsers and page views',
  search: 'Searches, and clicks on their results',
  checkout: 'A product catalogue, and a funnel from product to order',
  subscriptions: 'Plans with their history, and a paywall that leads to a trial',
  cancellation: 'A cancellation funnel with a retention offer',
  workspaces: 'Companies that users belong to, and invitations',
  reviews: 'Star ratings, with comments that agree with them',
  support: 'Help articles, and tickets from opening to resolution',
  surveys: 'Net Promoter surveys, with comments that follow the score',
  referrals: 'Invitations to friends, for a reward',
  'paid-acquisition': 'Campaigns, their daily spend and the touches that it buys',
};

const entriesOf = (summaries: Readonly<Record<string, string>>) =>
  Object.entries(summaries).map(([name, summary]) => ({ name, summary }));

/** The industries. Each is the default export of `@eventloom/verticals/NAME`. */
export const VERTICALS: readonly CatalogueEntry[] = entriesOf(VERTICAL_SUMMARIES);

/** What the industries are made of. Each is the default export of `@eventloom/verticals/parts/NAME`. */
export const PARTS: readonly CatalogueEntry[] = entriesOf(PART_SUMMARIES);
