import { event, onlyFor, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import {
  around,
  bell,
  between,
  by,
  chance,
  copy,
  count,
  daysAhead,
  entry,
  id,
  perUser,
  ref,
  weighted,
} from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { mobileApp } from '../parts/mobile-app.js';
import { reviews } from '../parts/reviews.js';
import { support } from '../parts/support.js';

const clinicians = {
  key: 'clinician_id',
  entries: 80,
  attributes: {
    specialty: {
      $sequence: [
        'primary_care',
        'urgent_care',
        'mental_health',
        'primary_care',
        'dermatology',
        'mental_health',
        'nutrition',
      ],
    },
    years_in_practice: between(2, 30),
    list_price: by('specialty', {
      primary_care: 89,
      urgent_care: 79,
      mental_health: 140,
      dermatology: 110,
      nutrition: 75,
    }),
  },
};

const clinician = entry('clinician_id', 'specialty');

export default vertical('healthcare', {
  extends: [
    accounts({
      arrival: 'Welcome Screen Viewed',
      steps: ['Coverage Entered', 'Health History Completed'],
      conversionRate: 50,
      timeToConvert: 0.3,
    }),
    mobileApp({ notifications: { appointment_reminder: 40, new_message: 28, refill_due: 20, results_ready: 12 } }),
    reviews({
      name: 'Visit Rated',
      weight: 1.5,
      subject: clinician,
      praise: [
        'I felt listened to.',
        'Everything was explained clearly.',
        'Seen on time, and the prescription was ready in an hour.',
      ],
      complaints: ['The visit felt rushed.', 'The video kept freezing.', 'I waited long past my appointment time.'],
    }),
    support({ topics: { billing: 'insurance details', video: 'video visits', pharmacy: 'refill requests' } }),
  ],
  datasetStart: '2025-12-01',
  numUsers: 9000,
  avgEventsPerUserPerDay: 0.3,
  avgEventsPerSession: 4,
  activitySkew: 0.7,
  singleCountry: 'US',
  macro: { preset: 'steady', percentUsersBornInDataset: 28 },
  soup: rhythm('daytime', [52, 124, 112, 104, 100, 92, 54]),
  retentionCurve: { day1: 0.26, day7: 0.1, day30: 0.05 },
  userProps: {
    age_group: weighted({ '18-29': 22, '30-44': 34, '45-64': 29, '65+': 15 }),
    coverage: by('age_group', { '65+': 'medicare' }, weighted({ employer: 62, individual: 20, self_pay: 18 })),
    care_program: weighted({ none: 68, hypertension: 19, diabetes: 13 }),
  },
  lookupTables: [clinicians],
  events: [
    step('Coverage Entered', { coverage: copy('user.coverage') }),
    step('Health History Completed', { medications: count(1.4), allergies: count(0.5) }),
    event('Symptoms Checked', 10, {
      symptom: weighted({ cough: 24, sore_throat: 18, rash: 16, headache: 16, stomach_pain: 14, low_mood: 12 }),
      advice: weighted({ self_care: 46, book_visit: 50, emergency: 4 }),
    }),
    event('Care Team Messaged', 9, {
      subject: weighted({ medication: 38, follow_up: 30, results: 20, paperwork: 12 }),
      characters: around(220),
    }),
    event('Lab Result Viewed', 7, {
      panel: weighted({ metabolic: 32, lipids: 26, blood_count: 24, thyroid: 18 }),
      is_out_of_range: chance(22),
    }),
    event('Care Plan Viewed', 8),
    event('Article Read', 7, {
      topic: weighted({ sleep: 28, nutrition: 26, stress: 24, cold_and_flu: 22 }),
      seconds_read: around(95),
    }),
    step('Reading Logged', {
      measure: by('user.care_program', { hypertension: 'systolic_pressure', diabetes: 'glucose' }),
      value: by('measure', { systolic_pressure: bell(138, 13, 95, 195), glucose: bell(142, 30, 60, 300) }),
      unit: by('measure', { systolic_pressure: 'mmHg', glucose: 'mg/dL' }),
    }),
    step('Clinician Viewed'),
    step('Time Slot Chosen'),
    step('Appointment Booked', {
      list_price: ref('clinician_id', 'list_price'),
      patient_pays: by('user.coverage', { self_pay: copy('list_price'), employer: 20, individual: 35, medicare: 10 }),
      appointment_on: daysAhead(0, 9),
    }),
    step('Waiting Room Entered'),
    step('Visit Started'),
    step('Visit Completed', {
      outcome: by(
        'specialty',
        { mental_health: 'follow_up', nutrition: 'advice' },
        weighted({ prescription: 48, advice: 30, lab_order: 14, referral: 8 }),
      ),
    }),
    step('Refill Requested'),
    step('Refill Approved'),
  ],
  funnels: [
    {
      name: 'Booking',
      sequence: ['Clinician Viewed', 'Time Slot Chosen', 'Appointment Booked'],
      weight: 14,
      conversionRate: 34,
      timeToConvert: 0.08,
      props: clinician,
    },
    {
      name: 'Visit',
      sequence: ['Waiting Room Entered', 'Visit Started', 'Visit Completed'],
      weight: 4.2,
      conversionRate: 90,
      timeToConvert: 0.4,
      props: { visit_id: id('vis'), ...clinician, mode: weighted({ video: 82, phone: 18 }) },
    },
    {
      name: 'Refill',
      sequence: ['Refill Requested', 'Refill Approved'],
      weight: 5,
      conversionRate: 88,
      timeToConvert: 14,
      props: {
        prescription_id: id('rx'),
        days_supply: [30, 30, 90],
        fulfilment: perUser(weighted({ pickup: 7, delivery: 3 })),
      },
    },
    onlyFor({ care_program: ['hypertension', 'diabetes'] }, 'Reading Logged', 30),
  ],
  stories: [
    {
      id: 'flu-season',
      says: 'Symptom checks rise to 2.5 times their level in the January flu wave',
      when: { from: '2026-01-05', to: '2026-01-26', rampDays: 7 },
      effect: { volume: { event: 'Symptoms Checked', times: 2.5 } },
    },
    {
      id: 'price-stops-self-payers',
      says: 'Patients who pay for themselves book 45% as often after viewing a clinician',
      who: { profile: { coverage: 'self_pay' } },
      effect: { conversion: { funnel: 'Booking', times: 0.45 } },
    },
    {
      id: 'older-patients-lose-the-call',
      says: 'Patients on Medicare complete 30% fewer of the visits they join',
      who: { profile: { coverage: 'medicare' } },
      effect: { conversion: { funnel: 'Visit', times: 0.7 } },
    },
    {
      id: 'results-raise-questions',
      says: '30% of lab results are followed by a message to the care team',
      effect: { inject: { after: 'Lab Result Viewed', event: 'Care Team Messaged', share: 0.3, withinMinutes: 10 } },
    },
    {
      id: 'holiday-refill-backlog',
      says: 'Refills take 2.5 times as long to approve over the holidays',
      when: { from: '2025-12-22', to: '2026-01-02' },
      effect: { timeToConvert: { funnel: 'Refill', times: 2.5 } },
    },
    {
      id: 'logging-lowers-readings',
      says: 'After logging five readings, patients in a care program read 8% lower',
      who: { did: { event: 'Reading Logged', atLeast: 5 } },
      effect: { property: { event: 'Reading Logged', name: 'value', times: 0.92 } },
    },
    {
      id: 'plans-change-at-new-year',
      says: '35% of patients with individual cover leave when plans change at New Year',
      who: { profile: { coverage: 'individual' } },
      when: { from: '2026-01-01' },
      effect: { churn: { share: 0.35 } },
    },
  ],
});
