import { Stage, type Life, type User } from '@eventloom/core';
import { findCountry, LOCATION_COLUMNS, placesIn, type Location, type Place } from './atlas.js';
import { isDeclared, NAME, type PeopleRun } from './keys.js';
import { tripAt } from './travel.js';

/** Where users live. Everyone has a home, shown or not, so that `hasLocation` changes no name and no carrier. */
export class Homes {
  /** Homes that follow location columns of the scenario's own. */
  readonly #moved = new WeakMap<User, Place>();
  readonly #ofLife: (life: Life) => Place;

  constructor(private readonly run: PeopleRun) {
    const { singleCountry } = run.scenario;
    const places = placesIn(singleCountry === undefined ? undefined : findCountry(singleCountry));
    const random = run.random.fork(NAME).fork('home');
    let last: { life: Life; place: Place } | undefined;
    // A user's sessions all ask in a row.
    this.#ofLife = (life) =>
      (last?.life === life ? last : (last = { life, place: places.pick(random.stratified(life.index)) })).place;
  }

  of(user: User): Place {
    return this.#moved.get(user) ?? this.#ofLife(user.life);
  }

  /** Call it in `prepare`. */
  settle(): void {
    const { scenario, model } = this.run;
    const hasLocation = scenario.hasLocation ?? scenario.singleCountry !== undefined;
    const isLocalTime = typeof scenario.soup === 'object' && scenario.soup.localTime;
    if (hasLocation || isLocalTime) {
      model.hooks.life.tap({ name: NAME, stage: Stage.Assign }, (life) => {
        life.timeZone = this.#ofLife(life).timeZone;
      });
    }
    if (!hasLocation) return;
    const own = LOCATION_COLUMNS.filter((column) => isDeclared(this.run, column, ...scenario.personas));
    if (own.length > 0 && isLocalTime)
      this.run.warn(`soup.localTime follows the homes that hasLocation draws, and not the scenario's own ${own[0]}.`);
    this.#showOnProfiles(own);
    this.#showOnEvents();
  }

  #showOnProfiles(own: readonly (keyof Location)[]): void {
    const { hooks } = this.run;
    if (own.length === 0) {
      hooks.user.tap({ name: NAME, stage: Stage.Assign }, (user) => {
        Object.assign(user.profile, this.of(user).location);
      });
      return;
    }
    hooks.user.tap({ name: NAME, stage: Stage.Declare + 1 }, (user) => {
      const place = this.#matching(user, own);
      const location = { ...place.location };
      for (const column of LOCATION_COLUMNS) {
        if (Object.hasOwn(user.profile, column)) location[column] = user.profile[column];
        else user.profile[column] = location[column];
      }
      this.#moved.set(user, { ...place, location });
    });
  }

  /** A place that agrees with the location columns that the scenario drew for the user. */
  #matching(user: User, own: readonly (keyof Location)[]): Place {
    const { profile } = user;
    const given = own.filter((column) => profile[column] != null);
    if (given.length === 0) return this.of(user);
    const country = findCountry(profile.country_code) ?? findCountry(profile.country);
    const fits = (place: Place) =>
      given.every((column) =>
        column.startsWith('country') ? place.country === country : place.location[column] === profile[column],
      );
    const places = placesIn(country).items.filter(fits);
    let left = user.random.fork(NAME).fork('home').float() * places.reduce((sum, { weight }) => sum + weight, 0);
    const place = places.find(({ weight }) => (left -= weight) < 0);
    if (!place) {
      this.run.warn(
        `The scenario's own ${given.join(' and ')} wins over hasLocation. Some values name no place that it knows, so the other location columns do not fit them.`,
      );
    }
    return place ?? placesIn(country).pick(user.random.fork(NAME).fork('home').float());
  }

  #showOnEvents(): void {
    const { scenario, model } = this.run;
    const columns = LOCATION_COLUMNS.map((name) => ({ name, type: 'string' }) as const);
    // A super property takes the profile's value, and the other columns must go on agreeing with it.
    const canTravel = !LOCATION_COLUMNS.some((column) => Object.hasOwn(scenario.superProps, column));
    const canGoAbroad = scenario.singleCountry === undefined;
    model.declareColumns('USERS', columns);
    model.addSessionColumns({
      columns,
      values: ({ startMs }, user) => {
        const home = this.of(user);
        return ((canTravel && tripAt(startMs, user, home, canGoAbroad)) || home).location;
      },
    });
  }
}
