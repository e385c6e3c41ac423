import { DAY_MS, type User } from '@eventloom/core';
import { placesIn, type Place } from './atlas.js';
import { NAME } from './keys.js';

const WEEK_MS = 7 * DAY_MS;
/** A user's own rate lies between none and three times this: about three trips a year on average. */
const TRIPS_A_WEEK = 0.06;
const ABROAD_SHARE = 0.3;
const TRIP_DAYS = { least: 2, most: 6 };
const MOST_TRIES = 4;

// Keyed draws of a user, clear of the numbers of weeks.
const PHASE = 1 << 30;
const RESTLESSNESS = PHASE + 1;

const areaOf = ({ timeZone }: Place) => timeZone.split('/')[0];

/** Where the user is at a time, if not at home. Each week has its own keys, and holds at most one trip of some days. */
export function tripAt(timeMs: number, user: User, home: Place, canGoAbroad: boolean): Place | undefined {
  const travel = user.random.fork(NAME);
  // Weeks start at a time of the user's own, so that trips do not all avoid one night of the week.
  const weeks = timeMs / WEEK_MS + travel.at(PHASE);
  const week = Math.floor(weeks);
  if (travel.at(week) >= 3 * TRIPS_A_WEEK * travel.at(RESTLESSNESS) ** 2) return undefined;

  const trip = travel.fork(week);
  const days = trip.integer(TRIP_DAYS.least, TRIP_DAYS.most);
  const daysAway = (weeks - week) * 7 - trip.float() * (7 - days);
  if (daysAway < 0 || daysAway >= days) return undefined;

  const isAbroad = trip.chance(ABROAD_SHARE) && canGoAbroad;
  const places = placesIn(isAbroad ? undefined : home.country);
  const candidates = Array.from({ length: MOST_TRIES }, () => places.pick(trip.float())).filter((place) =>
    isAbroad ? place.country !== home.country : place.location.city !== home.location.city,
  );
  return candidates.find((place) => areaOf(place) === areaOf(home)) ?? candidates.at(0);
}
