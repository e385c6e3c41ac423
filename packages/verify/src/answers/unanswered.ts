import type { CheckedStory, MeasuredStory } from '../descriptions.js';
import type { Answer } from '../types.js';

function methodOf({ measurement, isForEveryone }: MeasuredStory): string {
  const against = {
    rest: isForEveryone ? 'users of those ages against the others' : 'the cohort against the rest',
    restAndBefore: 'the cohort against the rest, during the story against the other days',
    trend: 'during the story against the trend of the other days',
  };
  const comparison =
    measurement.against === 'baseline'
      ? `against its level without the story, from the manifest, because ${measurement.reason}`
      : against[measurement.against];
  const blur = measurement.blur ? ` The files cannot show its declared size, because ${measurement.blur.reason}.` : '';
  return `${measurement.label}: ${comparison}.${blur}`;
}

/** The answer to a story of which nothing was measured. What is measured is laid over it. */
export function unanswered(story: MeasuredStory | CheckedStory, note: string | undefined): Answer {
  const isCheck = 'check' in story;
  return {
    id: story.id,
    says: story.says,
    declared: isCheck ? story.check.between : story.measurement.declared,
    ...(!isCheck && story.measurement.blur && { expected: story.measurement.blur.expected }),
    observed: null,
    interval: null,
    cohortSize: isCheck ? null : 0,
    verdict: 'absent',
    ...(note !== undefined && { note }),
    kind: isCheck ? 'check' : story.measurement.kind,
    method: isCheck ? "The story's own SQL." : methodOf(story),
    sql: 'SELECT NULL::DOUBLE AS observed',
  };
}
