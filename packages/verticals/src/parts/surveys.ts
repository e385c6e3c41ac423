import type { Bundle } from '@eventloom/core';
import { step } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { by, numbers } from '../authoring/values.js';

export interface SurveysOptions {
  /** The features that comments speak of. */
  readonly features?: readonly string[];
}

/** The funnel `Survey`: a score from 0 to 10, its Net Promoter category, and a comment in that tone. */
export function surveys(options: SurveysOptions = {}): Bundle {
  const { features } = withDefaults('surveys', options, { features: ['search', 'notifications', 'dashboard'] });
  const tone = by('nps_category', { promoter: 'pos', passive: 'neu', detractor: 'neg' });
  return {
    events: [
      step('Survey Shown'),
      step('Survey Answered', {
        score: numbers({ 0: 2, 1: 1, 2: 1, 3: 2, 4: 2, 5: 5, 6: 7, 7: 13, 8: 20, 9: 20, 10: 27 }),
        nps_category: by('score', { 7: 'passive', 8: 'passive', 9: 'promoter', 10: 'promoter' }, 'detractor'),
        comment: {
          $nullable: [{ $text: { style: 'feedback', tone, max: 200, keywords: { features }, keywordDensity: 1 } }, 45],
        },
      }),
    ],
    funnels: [
      {
        name: 'Survey',
        sequence: ['Survey Shown', 'Survey Answered'],
        weight: 0.7,
        conversionRate: 28,
        timeToConvert: 0.02,
      },
    ],
  } satisfies Keys;
}

export default surveys();
