import { isoTime, type Random } from '@eventloom/core';
import { firstNameOf, lastNameOf } from './english.js';
import { RECENT_MS } from './number-looks.js';
import { NOUNS, SENTENCES } from './words.js';

/** `subject` is shared by the properties of one object that are about one person or place. Read it only with `at`. */
export type Writer = (random: Random, nowMs: number, subject: Random) => string;

export const noun = (random: Random) => random.pick(NOUNS);
export const sentence = (random: Random) => random.pick(SENTENCES).replace(/\*/g, () => noun(random));
export const recentMs = (random: Random, nowMs: number) => nowMs - Math.floor(random.float() * RECENT_MS);

export function characters(random: Random, alphabet: string, length: number): string {
  let text = '';
  while (text.length < length) text += alphabet[Math.floor(random.float() * alphabet.length)];
  return text;
}

export const hex = (random: Random, length: number) => characters(random, '0123456789abcdef', length);

// Hosts and addresses are those reserved for documentation, so that no sample points at a real machine.
const DOMAINS = ['example.com', 'example.org', 'example.net'];
const NETWORKS = ['192.0.2', '198.51.100', '203.0.113'];

const dateTime = (random: Random, nowMs: number) => isoTime(recentMs(random, nowMs));
const hostname: Writer = (random) => `${noun(random)}.${random.pick(DOMAINS)}`;
const email: Writer = (random, _, subject) =>
  `${firstNameOf(subject)}.${lastNameOf(subject)}@${random.pick(DOMAINS)}`.toLowerCase();
const path = (random: Random) => `/${noun(random)}/${noun(random)}`;
const uri = (random: Random) => `https://www.${random.pick(DOMAINS)}${path(random)}`;
const time: Writer = (random, nowMs) => `${dateTime(random, nowMs).slice(11, 19)}Z`;
const base64: Writer = (random) => btoa(`${noun(random)} ${noun(random)}`);

export const FORMATS = {
  'date-time': dateTime,
  'iso-date-time': dateTime,
  date: (random, nowMs) => dateTime(random, nowMs).slice(0, 10),
  time,
  'iso-time': time,
  duration: (random) => `PT${random.integer(1, 12)}H${random.integer(1, 59)}M`,
  email,
  'idn-email': email,
  hostname,
  'idn-hostname': hostname,
  ipv4: (random) => `${random.pick(NETWORKS)}.${random.integer(1, 254)}`,
  ipv6: (random) => `2001:db8:${Array.from({ length: 6 }, () => hex(random, 4)).join(':')}`,
  uri,
  url: uri,
  iri: uri,
  'uri-reference': path,
  'iri-reference': path,
  'uri-template': (random) => `${uri(random)}/{id}`,
  uuid: (random) => random.uuid(),
  'json-pointer': path,
  'json-pointer-uri-fragment': (random) => `#${path(random)}`,
  'relative-json-pointer': (random) => `${random.integer(0, 3)}/${noun(random)}`,
  regex: (random) => `^${noun(random)}[0-9]+$`,
  byte: base64,
  base64,
  json: (random) => JSON.stringify({ [noun(random)]: noun(random) }),
} satisfies Record<string, Writer>;

/** Other usual spellings, for a pattern or a length that the first does not fit. */
export const FORMAT_SPELLINGS: Readonly<Record<string, readonly Writer[]>> = {
  'date-time': [(random, nowMs) => `${dateTime(random, nowMs).slice(0, 19)}Z`],
  email: [(random, _, subject) => `${firstNameOf(subject).toLowerCase()}@${random.pick(DOMAINS)}`],
};

/** The shapes of formats, for when the usual value has the wrong length or misses a pattern. */
export const FORMAT_SHAPES: Readonly<Record<string, RegExp>> = {
  'date-time': /^202[0-5]-0[1-9]-[12][1-8]T1\d:[0-5]\d:[0-5]\d(\.\d+)?(Z|\+0[0-5]:00)$/,
  time: /^1\d:[0-5]\d:[0-5]\d(\.\d+)?(Z|\+0[0-5]:00)$/,
  duration: /^P[1-9]\d*D$/,
  email: /^[a-z]+@(example\.com|[a-z]\.test|[a-z]\.[a-z]{2})$/,
  hostname: /^([a-z]{1,30}\.)*[a-z]{1,30}$/,
  ipv4: /^10\.[1-9]\d?\.[1-9]\d?\.[1-9]\d?$|^[1-9]\.\d\.\d\.\d$|^192\.168\.1\d\d\.1\d\d$/,
  ipv6: /^2001:db8::[1-9a-f]{1,4}$|^::[1-9]$/,
  uri: /^https:\/\/example\.com\/[a-z]*$|^urn:[a-z]+$/,
  url: /^https:\/\/example\.com\/[a-z]*$/,
  'uri-reference': /^\/[a-z]*$/,
  'json-pointer': /^\/[a-z]*$/,
  byte: /^([A-Za-z0-9]{4})*$/,
};
