import type { Random } from '@eventloom/core';

/** City, region, region code, country code, postcode with `#` for any digit, time zone, latitude, longitude. */
const CITIES = `
  New York, New York, NY, US, 100##, America/New_York, 40.71, -74.01
  Los Angeles, California, CA, US, 900##, America/Los_Angeles, 34.05, -118.24
  San Francisco, California, CA, US, 941##, America/Los_Angeles, 37.77, -122.42
  Chicago, Illinois, IL, US, 606##, America/Chicago, 41.88, -87.63
  Houston, Texas, TX, US, 770##, America/Chicago, 29.76, -95.37
  Austin, Texas, TX, US, 787##, America/Chicago, 30.27, -97.74
  Seattle, Washington, WA, US, 981##, America/Los_Angeles, 47.61, -122.33
  Denver, Colorado, CO, US, 802##, America/Denver, 39.74, -104.99
  Boston, Massachusetts, MA, US, 021##, America/New_York, 42.36, -71.06
  Atlanta, Georgia, GA, US, 303##, America/New_York, 33.75, -84.39
  Miami, Florida, FL, US, 331##, America/New_York, 25.76, -80.19
  Phoenix, Arizona, AZ, US, 850##, America/Phoenix, 33.45, -112.07
  Toronto, Ontario, ON, CA, M5V #A#, America/Toronto, 43.65, -79.38
  Vancouver, British Columbia, BC, CA, V6B #A#, America/Vancouver, 49.28, -123.12
  Guadalajara, Jalisco, JAL, MX, 441#0, America/Mexico_City, 20.67, -103.35
  São Paulo, São Paulo, SP, BR, 013##-000, America/Sao_Paulo, -23.55, -46.63
  London, England, ENG, GB, N1 #AB, Europe/London, 51.51, -0.13
  Edinburgh, Scotland, SCT, GB, EH1 #AB, Europe/London, 55.95, -3.19
  Berlin, Berlin, BE, DE, 101##, Europe/Berlin, 52.52, 13.40
  Munich, Bavaria, BY, DE, 803##, Europe/Berlin, 48.14, 11.58
  Paris, Île-de-France, IDF, FR, 7501#, Europe/Paris, 48.86, 2.35
  Madrid, Madrid, MD, ES, 2801#, Europe/Madrid, 40.42, -3.70
  Amsterdam, North Holland, NH, NL, 101# AB, Europe/Amsterdam, 52.37, 4.90
  Stockholm, Stockholm, AB, SE, 111 2#, Europe/Stockholm, 59.33, 18.07
  Johannesburg, Gauteng, GP, ZA, 219#, Africa/Johannesburg, -26.20, 28.05
  Mumbai, Maharashtra, MH, IN, 4000##, Asia/Kolkata, 19.08, 72.88
  Bengaluru, Karnataka, KA, IN, 5600##, Asia/Kolkata, 12.97, 77.59
  Tokyo, Tokyo, 13, JP, 100-000#, Asia/Tokyo, 35.68, 139.69
  Sydney, New South Wales, NSW, AU, 201#, Australia/Sydney, -33.87, 151.21
  Melbourne, Victoria, VIC, AU, 305#, Australia/Melbourne, -37.81, 144.96
`;

const COUNTRIES: Readonly<Record<string, string>> = {
  ...{ US: 'United States', CA: 'Canada', MX: 'Mexico', BR: 'Brazil', GB: 'United Kingdom', DE: 'Germany' },
  ...{ FR: 'France', ES: 'Spain', NL: 'Netherlands', SE: 'Sweden', ZA: 'South Africa', IN: 'India' },
  ...{ JP: 'Japan', AU: 'Australia' },
};

const PLACES = CITIES.trim()
  .split(/\n\s*/)
  .map((line) => {
    const [city, region, regionCode, countryCode, postcode, timeZone, latitude, longitude] = line.split(', ');
    const country = COUNTRIES[countryCode];
    return { city, region, regionCode, country, countryCode, postcode, timeZone, latitude, longitude };
  });

export type Place = (typeof PLACES)[number];

/** The place that a subject's key stands for. */
export const placeOf = (subject: Random): Place => PLACES[Math.floor(subject.at(0) * PLACES.length)];
