import type { Bundle, Value } from '@eventloom/core';
import { event } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { by, numbers } from '../authoring/values.js';

export interface ReviewsOptions {
  /** The event's name. */
  readonly name?: string;
  /** Its weight. */
  readonly weight?: number;
  /** Properties that say what is reviewed. */
  readonly subject?: Readonly<Record<string, Value>>;
  /** Sentences for four or five stars. */
  readonly praise?: readonly string[];
  /** Sentences for one or two stars. Three stars get either kind, with a reservation. */
  readonly complaints?: readonly string[];
}

/** One event with a `rating` from 1 to 5, and in 60% of rows a `comment` that agrees with it. */
export function reviews(options: ReviewsOptions = {}): Bundle {
  const { name, weight, subject, praise, complaints } = withDefaults('reviews', options, {
    name: 'Review Submitted',
    weight: 0.6,
    subject: {},
    praise: ['Just as described.', 'Good value.', 'Better than I expected.'],
    complaints: ['Not as described.', 'Too expensive for what it is.', 'It took far too long.'],
  });
  const closed = (sentences: readonly string[], ...endings: string[]) =>
    endings.map((ending) => ({ $map: { of: sentences, to: `{value}${ending}` } }));
  const comment = by('rating', {
    1: closed(complaints, '', ' Never again.', ' Very disappointed.'),
    2: closed(complaints, '', ' I expected better.'),
    3: [...closed(praise, ' The rest was only average.'), ...closed(complaints, ' Otherwise fine.')],
    4: closed(praise, '', ' Happy overall.'),
    5: closed(praise, '', ' Highly recommended!', ' Could not ask for more.'),
  });
  const rating = numbers({ 1: 7, 2: 5, 3: 10, 4: 24, 5: 54 });
  return {
    events: [event(name, weight, { ...subject, rating, comment: { $nullable: [comment, 40] } })],
  } satisfies Keys;
}

export default reviews();
