import type { Phrases } from './grammar.js';
import { chat } from './styles/chat.js';
import { comments } from './styles/comments.js';
import { email } from './styles/email.js';
import { feedback } from './styles/feedback.js';
import { forum } from './styles/forum.js';
import { review } from './styles/review.js';
import { search } from './styles/search.js';
import { support } from './styles/support.js';
import { tweet } from './styles/tweet.js';

export interface Style {
  /**
   * The rules that make up a text, in order. A bare name is required, and a pair gives an optional part its chance.
   * Options set the chances of `persona`, `detail`, `aside`, `caveat` and `turn`. `more` is where keywords that no
   * other part named go, and what it takes to reach `min`.
   */
  readonly outline: readonly (string | readonly [rule: string, chance: number])[];
  /** The default of `max`. */
  readonly max: number;
  readonly formality: 'casual' | 'business';
  /** `sentences` start with a capital, `messages` do so only if they are not casual, and a `query` has none. */
  readonly casing: 'sentences' | 'messages' | 'query';
  /** Its own rules, which win over the common ones. `brief` stands in for the outline when `max` is too low for it. */
  readonly phrases: Phrases;
}

export const STYLE_NAMES = [
  'support',
  'review',
  'search',
  'feedback',
  'chat',
  'email',
  'forum',
  'comments',
  'tweet',
] as const;
export type StyleName = (typeof STYLE_NAMES)[number];

export const STYLES: Readonly<Record<StyleName, Style>> = {
  support,
  review,
  search,
  feedback,
  chat,
  email,
  forum,
  comments,
  tweet,
};
