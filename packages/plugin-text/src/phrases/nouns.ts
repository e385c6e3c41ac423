/** Categories of keywords that have a slot of their own, in the singular. Every other category is a `topic`. */
export const CATEGORIES: Readonly<Record<string, readonly string[] | undefined>> = {
  product: ['product', 'brand', 'app', 'service', 'tool', 'game', 'item'],
  feature: ['feature', 'component', 'module'],
  competitor: ['competitor', 'alternative', 'rival'],
  error: ['error', 'errormessage', 'errorcode'],
  issue: ['issue', 'problem', 'bug', 'complaint'],
  version: ['version', 'release'],
  place: ['location', 'place', 'city', 'cities', 'country', 'countries'],
  metric: ['metric', 'kpi'],
};

const list = (words: string) => words.split(', ');

/** What fills each slot in a text that uses no keywords. */
export const STOCK_NOUNS = {
  product: list('app, product, service, platform'),
  feature: [
    ...list('dashboard, search bar, checkout page, notifications, settings page, export tool, calendar view'),
    ...list('reports, filters, sharing options, home screen, editor, billing page, offline mode, templates'),
    ...list('activity feed, reminders, account page, import wizard, keyboard shortcuts, order history, saved lists'),
    ...list('sign-in page, file browser, weekly summary, navigation menu, integrations, preview pane'),
  ],
  competitor: ['my old provider', 'our previous vendor', 'another provider', 'the market leader'],
  error: [
    ...list('Request timed out, Something went wrong, Error 500, Access denied, Session expired'),
    ...list('Unable to load, Unexpected error, Connection failed, Error 403, Invalid request'),
  ],
  issue: list('slow loading, missing data, duplicate entries, random sign-outs'),
  version: ['the latest update', 'the last release', "this month's update", 'the new version'],
  place: ['the office'],
  metric: ['turnaround time'],
  topic: ['everyday use'],
};
