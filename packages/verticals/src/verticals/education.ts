import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import {
  around,
  between,
  by,
  chance,
  copy,
  entry,
  formula,
  id,
  numbers,
  perUser,
  rank,
  ref,
  table,
  weighted,
} from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { reviews } from '../parts/reviews.js';
import { search } from '../parts/search.js';
import { support } from '../parts/support.js';
import { website } from '../parts/website.js';

const courses = table(
  'course_id',
  ['course_name', 'subject', 'lessons', 'certificate_price'],
  [
    ['Python for Beginners', 'programming', 32, 49],
    ['Data Analysis with SQL', 'data', 24, 59],
    ['Everyday Spanish', 'languages', 40, 29],
    ['Project Management Basics', 'business', 18, 49],
    ['Introduction to Statistics', 'data', 28, 59],
    ['Web Development', 'programming', 45, 79],
    ['Design for Interfaces', 'design', 22, 49],
    ['Financial Accounting', 'business', 26, 69],
    ['Machine Learning', 'data', 36, 99],
    ['Academic Writing', 'languages', 14, 29],
  ],
);

/** Learners study the one course that their profile names. */
const current = {
  course_id: copy('user.course_id'),
  course_name: ref('course_id', 'course_name'),
  subject: ref('course_id', 'subject'),
};

export default vertical('education', {
  extends: [
    accounts({ steps: ['Goal Set', 'Placement Quiz Finished'], conversionRate: 46, timeToConvert: 0.25 }),
    website({ pages: { '/my-learning': 44, '/catalogue': 22, '/': 18, '/certificates': 9, '/careers': 7 } }),
    search({
      queries: ['python', 'sql', 'spreadsheets', 'spanish', 'machine learning', 'statistics', 'writing'],
      weight: 3,
    }),
    reviews({
      name: 'Course Rated',
      weight: 0.4,
      subject: current,
      praise: [
        'Clear explanations and useful exercises.',
        'The pace was right for me.',
        'I used it at work the same week.',
      ],
      complaints: [
        'The quizzes ask about things that were never taught.',
        'The videos are out of date.',
        'It moves too fast after the first unit.',
      ],
    }),
    support({ topics: { certificates: 'certificates', grading: 'quiz results', video: 'subtitles' }, weight: 0.4 }),
  ],
  datasetStart: '2026-01-19',
  numUsers: 4500,
  avgEventsPerUserPerDay: 0.9,
  avgEventsPerSession: 7,
  activitySkew: 1,
  macro: { preset: 'steady', percentUsersBornInDataset: 40 },
  soup: rhythm('lunchAndEvening', [108, 112, 110, 104, 96, 70, 76]),
  retentionCurve: { day1: 0.32, day7: 0.15, day30: 0.06 },
  userProps: {
    learner_type: weighted({ professional: 42, student: 34, hobbyist: 24 }),
    is_sponsored: by('learner_type', { professional: chance(45) }, false),
    course_id: { $ref: 'course_id' },
  },
  lookupTables: [courses],
  events: [
    step('Goal Set', { hours_a_week: numbers({ 1: 20, 3: 42, 5: 26, 10: 12 }) }),
    step('Placement Quiz Finished', { level: weighted({ beginner: 58, intermediate: 32, advanced: 10 }) }),
    event('Flashcards Reviewed', 7, { ...current, cards: around(18, 0.5) }),
    event('Note Saved', 5, { ...current, characters: around(140) }),
    event('Discussion Posted', 2, { ...current, kind: weighted({ question: 54, answer: 34, project: 12 }) }),
    event('Study Group Joined', 0.6, { ...current, members: between(3, 12) }),
    event('Assignment Submitted', 3.5, { ...current, is_late: chance(17), word_count: around(600, 0.5) }),
    step('Tutor Asked', { request: weighted({ explain_mistake: 6, another_example: 3, harder_question: 1 }) }),
    step('Course Viewed'),
    step('Syllabus Opened'),
    step('Course Saved'),
    step('Lesson Started'),
    step('Lesson Completed', { playback_speed: perUser(numbers({ 1: 60, 1.25: 18, 1.5: 16, 2: 6 })) }),
    step('Quiz Started'),
    step('Quiz Submitted', {
      correct: numbers({ 3: 3, 4: 5, 5: 8, 6: 13, 7: 19, 8: 22, 9: 18, 10: 12 }),
      score_percent: formula('100 * correct / questions', 0),
      has_passed: by('correct', { 7: true, 8: true, 9: true, 10: true }, false),
    }),
    step('Certificate Offer Viewed'),
    step('Certificate Purchased', { payer: by('user.is_sponsored', { true: 'employer' }, 'learner') }),
  ],
  funnels: [
    {
      name: 'Discovery',
      sequence: ['Course Viewed', 'Syllabus Opened', 'Course Saved'],
      weight: 7,
      conversionRate: 18,
      timeToConvert: 0.06,
      props: entry('course_id', 'course_name', 'subject'),
    },
    {
      name: 'Lesson',
      sequence: ['Lesson Started', 'Lesson Completed'],
      weight: 32,
      conversionRate: 62,
      timeToConvert: 0.18,
      props: {
        ...current,
        lesson: rank(14),
        format: by('lesson', { 3: 'reading', 4: 'exercise', 7: 'reading', 8: 'exercise', 12: 'exercise' }, 'video'),
      },
    },
    {
      name: 'Quiz',
      sequence: ['Quiz Started', 'Quiz Submitted'],
      weight: 10,
      conversionRate: 86,
      timeToConvert: 0.12,
      props: { attempt_id: id('att'), ...current, questions: 10 },
    },
    {
      name: 'Certificate',
      sequence: ['Certificate Offer Viewed', 'Certificate Purchased'],
      weight: 2.5,
      conversionRate: 7,
      timeToConvert: 0.1,
      props: { ...entry('course_id', 'course_name', 'subject'), price: ref('course_id', 'certificate_price') },
    },
  ],
  stories: [
    {
      id: 'study-groups-finish-lessons',
      says: 'After joining a study group, learners complete 1.4 times as many of their lessons',
      who: { did: { event: 'Study Group Joined' } },
      effect: { conversion: { funnel: 'Lesson', times: 1.4 } },
    },
    {
      id: 'employers-buy-certificates',
      says: 'Sponsored learners buy a certificate 3.5 times as often',
      who: { profile: { is_sponsored: true } },
      effect: { conversion: { funnel: 'Certificate', times: 3.5 } },
    },
    {
      id: 'students-cram',
      says: 'Students review four times as many flashcards in the two weeks of mid-term exams',
      who: { profile: { learner_type: 'student' } },
      when: { fromDay: 42, toDay: 56 },
      effect: { volume: { event: 'Flashcards Reviewed', times: 4 } },
    },
    {
      id: 'spring-break',
      says: 'Students visit 60% less in the week of spring break',
      who: { profile: { learner_type: 'student' } },
      when: { fromDay: 56, toDay: 63 },
      effect: { volume: { times: 0.4 } },
    },
    {
      id: 'quizzes-too-quick-to-be-true',
      says: 'A hidden 7% of learners finish quizzes in a fifth of the time',
      who: { share: 0.07 },
      effect: { timeToConvert: { funnel: 'Quiz', times: 0.2 } },
    },
    {
      id: 'tutor-launch',
      says: 'From day 35, use of the new tutor grows over two weeks to 30% of quizzes',
      when: { fromDay: 35, rampDays: 14 },
      effect: { inject: { after: 'Quiz Submitted', event: 'Tutor Asked', share: 0.3, withinMinutes: 3 } },
    },
    {
      id: 'hobbyists-write-less',
      says: "Hobbyists' assignments are 40% shorter",
      who: { profile: { learner_type: 'hobbyist' } },
      effect: { property: { event: 'Assignment Submitted', name: 'word_count', times: 0.6 } },
    },
  ],
});
