import type { Random } from '@eventloom/core';
import { firstNameOf, lastNameOf } from './english.js';
import { characters, FORMATS, hex, noun, recentMs, sentence, type Writer } from './formats.js';
import { byName } from '../sampling/names.js';
import { placeOf, type Place } from './places.js';
import * as words from './words.js';

const from = (list: readonly string[]) => (random: Random) => random.pick(list);
const among = (choices: string) => from(choices.split(', '));
const joined =
  (gap: string, ...writers: Writer[]): Writer =>
  (random, nowMs, subject) =>
    writers.map((write) => write(random, nowMs, subject)).join(gap);
const digits = (length: number) => (random: Random) => characters(random, '0123456789', length);
const code = (random: Random) => `${characters(random, 'ABCDEFGHJKLMNPQRSTUVWXYZ', 3)}-${digits(5)(random)}`;

const adjective = from(words.ADJECTIVES);
const title: Writer = (random) => `${adjective(random).replace(/^./, (first) => first.toUpperCase())} ${noun(random)}`;
const firstName: Writer = (_, __, subject) => firstNameOf(subject);
const lastName: Writer = (_, __, subject) => lastNameOf(subject);
const anyLastName: Writer = (random) => lastNameOf(random);
const place =
  (part: keyof Place): Writer =>
  (_, __, subject) =>
    placeOf(subject)[part];
const unixTime: Writer = (random, nowMs) => String(Math.floor(recentMs(random, nowMs) / 1000));
const YEAR_MS = 3.156e10;

/** What texts of some meaning look like. Where there are several, the first that fits the schema is used. */
export const textLooks = byName<readonly Writer[]>({
  '^(is|has) .+': [among('true, false'), among('1, 0')],
  'e ?mail( address)?': [FORMATS.email],
  'ip( ?address)?|ipv4': [FORMATS.ipv4],
  'mac( address)?': [(random) => `00:00:5e:00:53:${hex(random, 2)}`],
  'first ?name|given name': [firstName],
  'last ?name|family name|surname': [lastName],
  'user ?name|handle|login|nickname': [
    (random, _, subject) => `${firstNameOf(subject).toLowerCase()}${random.integer(1, 999)}`,
  ],
  '^(display )?name|(full|customer|contact|author|owner|caller|sender|recipient) ?name|author|owner|customer': [
    joined(' ', firstName, lastName),
    firstName,
  ],
  '(company|organi[sz]ation|brand|vendor|merchant|manufacturer|affiliation)( name)?': [
    joined(' ', anyLastName, among('Labs, Group, Works, Supply')),
  ],
  'job( title)?|occupation': [from(words.JOBS)],
  '(product|item)( name| title)?': [joined(' ', from(words.PRODUCT_QUALITIES), from(words.PRODUCTS))],
  'category( name)?|department': [from(words.CATEGORIES)],
  '(phone|mobile|tel|telephone|fax)( number)?': [(random) => `+1${random.integer(201, 989)}55501${digits(2)(random)}`],
  'city( name)?|town|location': [place('city')],
  'country (code|iso)': [place('countryCode')],
  'country( name)?': [place('country'), place('countryCode')],
  '(region|state) code': [place('regionCode')],
  'region( name)?|province|(^|billing |shipping |address )state': [place('region'), place('regionCode')],
  'street|address( line)?': [
    joined(' ', (random) => String(random.integer(1, 999)), anyLastName, among('Street, Avenue, Road, Lane')),
  ],
  'zip( ?code)?|post(al)? ?code': [
    (random, _, subject) => placeOf(subject).postcode.replace(/#/g, () => String(random.integer(1, 9))),
    digits(5),
  ],
  'time ?zone': [place('timeZone')],
  'lat|latitude': [place('latitude')],
  'lng|lon|longitude': [place('longitude')],
  'currency( code)?': [among('USD, USD, USD, EUR, EUR, GBP, JPY, CAD, AUD')],
  locale: [among('en-US, en-US, en-GB, de-DE, fr-FR, es-ES, pt-BR, ja-JP')],
  'lang|language( code)?': [among('en, en, en, de, fr, es, pt, ja')],
  '(image|avatar|photo|thumbnail|logo)( url)?': [(random) => `https://cdn.example.com/${hex(random, 12)}.jpg`],
  'url|uri|link|href|website|referr?er|endpoint': [FORMATS.uri],
  'host( ?name)?|domain': [FORMATS.hostname],
  'path|pathname': [FORMATS['uri-reference']],
  'file ?name|file': [joined('.', noun, among('pdf, png, csv, docx'))],
  '(content|mime|media) ?type': [among('application/json, text/html, image/png, application/pdf')],
  'encoding|charset': [among('UTF-8')],
  'at|(date)?time|timestamp|tstamp|ts|created|updated': [FORMATS['date-time'], unixTime],
  'birthday|birth ?date|date of birth|dob': [
    (random, nowMs) => FORMATS.date(random, nowMs - (18 + 52 * random.float()) * YEAR_MS),
  ],
  date: [FORMATS.date],
  'id|uuid|guid|userid|[a-z]*clid|idf[av]': [FORMATS.uuid, (random) => hex(random, 12), digits(6)],
  'password( confirm(ation)?)?|^confirm': [
    (_, __, subject) =>
      `${characters(subject.fork(0), 'abcdefghjkmnpqrstuvwxyz', 8)}-X${Math.floor(subject.at(3) * 100)}!`,
  ],
  'token|hash|key|fingerprint|signature|secret': [(random) => hex(random, 32), (random) => hex(random, 12)],
  'sku|code|coupon': [code],
  'version|semver': [(random) => `${random.integer(1, 5)}.${random.integer(0, 12)}.${random.integer(0, 9)}`],
  'price|amount|total|revenue|cost': [(random) => (2 + 498 * random.float() ** 3).toFixed(2)],
  'count|quantity|duration|index|position|major|minor': [(random) => String(random.integer(1, 20))],
  'number|num|build': [digits(6)],
  'colou?r': [from(words.COLORS)],
  size: [among('S, M, M, L, L, XL')],
  gender: [among('female, male, female, male, other')],
  role: [among('member, member, member, admin, viewer')],
  'status|state': [among('active, active, completed, pending, failed')],
  'plan( name)?|tier': [among('free, free, starter, pro, enterprise')],
  'payment (method|type)': [among('card, card, paypal, wallet, transfer')],
  'shipping method': [among('standard, standard, express, pickup')],
  '(http|request) method': [among('GET, GET, GET, POST, PUT, DELETE')],
  '(connection|network) type': [among('wifi, wifi, cellular, ethernet')],
  'env|environment': [among('production, production, staging, development')],
  platform: [among('web, ios, android')],
  '(os|operating system)( name)?': [among('Windows, macOS, iOS, Android, Linux')],
  'browser( name)?': [among('Chrome, Chrome, Safari, Firefox, Edge')],
  'device( type)?': [among('mobile, mobile, desktop, tablet')],
  '^model|device (model|name)': [among('iPhone 15, iPhone 16, Pixel 9, Galaxy S24, iPad Air')],
  'resolution|viewport': [among('1920x1080, 1440x900, 390x844, 412x915')],
  'user ?agent': [from(words.USER_AGENTS)],
  'source|channel': [among('google, direct, newsletter, facebook, partner')],
  medium: [among('organic, cpc, email, social, referral')],
  'slug|campaign': [joined('-', adjective, noun)],
  'query|term|keyword': [(random) => random.pick(words.PRODUCTS).toLowerCase()],
  'action|event( name)?': [joined('_', noun, among('viewed, opened, created, shared, saved'))],
  '(error|failure|exception)( message| reason)?': [from(words.ERRORS)],
  'description|message|comment|note|body|text|summary|reason|bio|details': [sentence],
  'name|title|subject|label|headline': [title],
});
