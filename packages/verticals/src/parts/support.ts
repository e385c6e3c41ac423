import type { Bundle } from '@eventloom/core';
import { event, step } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { by, chance, id, numbers, weighted } from '../authoring/values.js';

export interface SupportOptions {
  /** Each topic, with the feature that its tickets write about. */
  readonly topics?: Readonly<Record<string, string>>;
  /** The weight of tickets. Help articles have twice that. */
  readonly weight?: number;
}

/** `Help Article Viewed`, and the funnel `Support`, whose messages follow the ticket's topic and priority. */
export function support(options: SupportOptions = {}): Bundle {
  const { topics, weight } = withDefaults('support', options, {
    topics: { billing: 'invoices', account: 'account settings', notifications: 'notifications' },
    weight: 0.8,
  });
  const topic = weighted(
    Object.fromEntries(Object.keys(topics).map((name, index) => [name, Math.ceil(60 / (index + 2))])),
  );
  const tone = by('priority', { urgent: 'neg', high: 'neg' }, 'neu');
  const messageOn = (feature: string) => ({
    $text: {
      style: 'support',
      tone,
      max: 240,
      keywords: { features: [feature] },
      keywordDensity: 1,
      specificityLevel: 0,
      authenticityLevel: 0,
    },
  });
  const messages = Object.entries(topics).map(([name, feature]) => [name, messageOn(feature)] as const);
  return {
    events: [
      event('Help Article Viewed', 2 * weight, { topic, was_helpful: { $nullable: [chance(64), 80] } }),
      step('Ticket Opened', { message: by('topic', Object.fromEntries(messages)) }),
      step('Ticket Resolved', {
        replies: numbers({ 1: 44, 2: 27, 3: 15, 4: 9, 6: 5 }),
        satisfaction: by('replies', { 1: [4, 5, 5], 2: [3, 4, 5, 5], 3: [2, 3, 4, 5] }, [1, 2, 3, 4]),
      }),
    ],
    funnels: [
      {
        name: 'Support',
        sequence: ['Ticket Opened', 'Ticket Resolved'],
        weight,
        conversionRate: 88,
        timeToConvert: 9,
        props: {
          ticket_id: id('tkt'),
          topic,
          priority: weighted({ low: 24, normal: 52, high: 19, urgent: 5 }),
          channel: weighted({ chat: 52, email: 36, phone: 12 }),
        },
      },
    ],
  } satisfies Keys;
}

export default support();
