import type { Bundle } from '@eventloom/core';
import { event } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { by, chance, copy, weighted } from '../authoring/values.js';

export interface MobileAppOptions {
  /** Kinds of notification, with their weights. */
  readonly notifications?: Readonly<Record<string, number>>;
}

/** Phones, `App Opened` at the start of each session, `Notification Opened` and the profile's `push_enabled`. */
export function mobileApp(options: MobileAppOptions = {}): Bundle {
  const { notifications } = withDefaults('mobileApp', options, {
    notifications: { reminder: 5, offer: 3, product_news: 1 },
  });
  return {
    hasIOSDevices: true,
    hasAndroidDevices: true,
    hasSessionIds: true,
    avgDevicePerUser: 1.15,
    userProps: { push_enabled: chance(62) },
    events: [
      {
        event: 'App Opened',
        isSessionStartEvent: true,
        properties: { push_enabled: copy('user.push_enabled') },
      },
      event('Notification Opened', 4, {
        notification_type: weighted(notifications),
        channel: by('user.push_enabled', { true: weighted({ push: 85, inbox: 15 }) }, 'inbox'),
      }),
    ],
  } satisfies Keys;
}

export default mobileApp();
