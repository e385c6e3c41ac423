// The small world in which stories are tested.
import { generate, prepare } from '@eventloom/core';
import { adspend } from '@eventloom/plugin-adspend';
import { funnels } from '@eventloom/plugin-funnels';
import { groups } from '@eventloom/plugin-groups';
import { stories } from '@eventloom/plugin-stories';
import { settled } from '../../../test/measure.js';

export const PRO = { profile: { plan: 'pro' } };

const shop = (told, { plugins = [], ...keys } = {}) =>
  settled({
    plugins: [stories(), funnels(), groups(), adspend(), ...plugins],
    numUsers: 200,
    activitySkew: 0,
    userProps: {
      plan: ['free', 'pro', 'team'],
      age: [18, 25, 30, 31, 50],
      isAdmin: [true, false],
      referrer: ['friend', null],
    },
    events: [
      { event: 'view', weight: 3, properties: { theme: ['light', 'dark'], seconds: [1, 3, 10] } },
      { event: 'share', weight: 2 },
      { event: 'review', weight: 0 },
      { event: 'cart', weight: 3 },
      { event: 'buy', properties: { price: [9.99, 24.5], theme: ['light', 'dark'] } },
    ],
    funnels: [{ name: 'checkout', sequence: ['cart', 'buy'], conversionRate: 40, timeToConvert: 0.02 }],
    stories: told.map((story, index) => ({ id: `story ${index}`, ...story })),
    ...keys,
  });

export const generateShop = (told, keys) => generate(shop(told, keys));
export const prepareShop = (told, keys) => prepare(shop(told, keys));

export const idsOf = ({ userProfilesData }, test) =>
  new Set(userProfilesData.filter(test).map((profile) => profile.distinct_id));
