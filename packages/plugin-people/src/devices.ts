import { WeightedTable, type Column, type Device, type Row, type User } from '@eventloom/core';
import type { Country } from './atlas.js';
import { linesOf } from './data/lines.js';
import { BROWSERS, MODELS } from './data/models.js';
import type { Homes } from './homes.js';
import { NAME, type PeopleRun } from './keys.js';

/** Most people come on a phone first, and a further device is more often a computer. */
const DESKTOP_SHARE = { first: 0.33, further: 0.55 };
/** Of the phones that could use 5G. */
const ON_5G_SHARE = 0.65;

// Keyed draws of a device, and of a user.
const [IS_DESKTOP, MODEL, BROWSER, RADIO, IS_IOS, CARRIER] = [0, 1, 2, 3, 4, 5];

function modelsOf(platform: string) {
  const models = linesOf(MODELS)
    .filter(([of]) => of === platform)
    .map(([, name, os, weight, screen, radio]) => {
      const [width, height] = screen.split(' ').map(Number);
      const browsers = BROWSERS[name.split(' ')[0]] ?? BROWSERS[os];
      return {
        name,
        os,
        width,
        height,
        weight: Number(weight),
        radio, // Undefined for tablets and computers.
        browsers: new WeightedTable(Object.keys(browsers), (browser) => browsers[browser]),
      };
    });
  return new WeightedTable(models, (model) => model.weight);
}

/** Puts each session's device on its events. Call it in `prepare`. */
export function addDevices(run: PeopleRun, homes: Homes): void {
  const { hasIOSDevices, hasAndroidDevices, hasDesktopDevices, hasBrowser } = run.scenario;
  const hasPhones = hasIOSDevices || hasAndroidDevices;
  const hasModels = hasPhones || hasDesktopDevices;
  if (!hasModels && !hasBrowser) return;
  const [ios, android, desktop] = ['ios', 'android', 'desktop'].map(modelsOf);

  const describe = (device: Device, user: User, country: Country): Row => {
    const random = device.random.fork(NAME);
    const owner = user.random.fork(NAME).fork('phone');
    const desktopShare = device.index === 0 ? DESKTOP_SHARE.first : DESKTOP_SHARE.further;
    const isDesktop = hasDesktopDevices === hasPhones ? random.at(IS_DESKTOP) < desktopShare : hasDesktopDevices;
    const isIos = hasIOSDevices === hasAndroidDevices ? owner.at(IS_IOS) < country.iosShare : hasIOSDevices;
    const model = (isDesktop ? desktop : isIos ? ios : android).pick(random.at(MODEL));
    return {
      model: model.name,
      os: model.os,
      screen_height: model.height,
      screen_width: model.width,
      carrier: model.radio && country.carriers.pick(owner.at(CARRIER)),
      radio: model.radio && (random.at(RADIO) < ON_5G_SHARE ? model.radio : 'LTE'),
      browser: model.browsers.pick(random.at(BROWSER)),
    };
  };

  const texts = (...names: string[]) => names.map((name): Column => ({ name, type: 'string' }));
  const sizes = ['screen_height', 'screen_width'].map((name): Column => ({ name, type: 'integer' }));
  run.model.addSessionColumns({
    columns: [
      ...(hasModels ? [...texts('model', 'os'), ...sizes] : []),
      ...(hasPhones ? texts('carrier', 'radio') : []),
      ...(hasBrowser ? texts('browser') : []),
    ],
    values: ({ device }, user) => describe(device, user, homes.of(user).country),
  });
}
