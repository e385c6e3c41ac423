import type { Random } from '@eventloom/core';
import { characters, FORMATS, from, hex, type Writer } from './formats.js';
import { byName } from './names.js';

const among = (choices: string) => {
  const list = choices.split(', ');
  return (random: Random) => random.pick(list);
};
const joined =
  (gap: string, ...writers: Writer[]): Writer =>
  (random, nowMs) =>
    writers.map((write) => write(random, nowMs)).join(gap);
const capital = (text: string) => text[0].toUpperCase() + text.slice(1);
const digits = (length: number) => (random: Random) => characters(random, '0123456789', length);
const code = (random: Random) => `${characters(random, 'ABCDEFGHJKLMNPQRSTUVWXYZ', 3)}-${digits(5)(random)}`;

const [noun, adjective, firstName, lastName] = [
  from('nouns'),
  from('adjectives'),
  from('firstNames'),
  from('lastNames'),
];
const title: Writer = (random) => `${capital(adjective(random))} ${noun(random)}`;
const fullName = joined(' ', firstName, lastName);
const countryCode = from('countryCodes');

/** What texts of some meaning look like. Where there are several, the first that fits the schema is used. */
export const textLooks = byName<readonly Writer[]>({
  'e ?mail( address)?': [FORMATS.email],
  'ip( ?address)?|ipv4': [FORMATS.ipv4],
  'first ?name|given name': [firstName],
  'last ?name|family name|surname': [lastName],
  'user ?name|handle|login|nickname': [(random) => `${firstName(random).toLowerCase()}${random.integer(1, 999)}`],
  '^name|(full|display|customer|contact|author) ?name|author|owner|customer': [fullName, firstName],
  '(company|organi[sz]ation|brand|vendor|merchant|manufacturer)( name)?': [
    joined(' ', lastName, among('Labs, Group, Works, Supply')),
  ],
  'job title|occupation': [joined(' ', from('jobAreas'), from('jobTypes'))],
  '(product|item)( name| title)?': [joined(' ', from('qualities'), from('products'))],
  'category|department': [from('departments')],
  '(phone|mobile|tel|telephone)( number)?': [(random) => `+1${random.integer(201, 989)}55501${digits(2)(random)}`],
  'city( name)?': [from('cities')],
  'country code': [countryCode],
  'country( name)?': [from('countries'), countryCode],
  'region( name)?|province|^state': [from('states'), among('CA, NY, TX, WA, FL, IL')],
  'street|address': [joined(' ', (random) => String(random.integer(1, 9999)), lastName, from('streetKinds'))],
  'zip( ?code)?|post(al)? ?code': [digits(5)],
  'time ?zone': [from('timeZones')],
  'currency( code)?': [among('USD, USD, USD, EUR, EUR, GBP, JPY, CAD, AUD')],
  locale: [among('en-US, en-US, en-GB, de-DE, fr-FR, es-ES, pt-BR, ja-JP')],
  'lang|language( code)?': [among('en, en, en, de, fr, es, pt, ja')],
  'url|uri|link|href|website|referr?er|avatar|image': [FORMATS.uri],
  'host( ?name)?|domain': [FORMATS.hostname],
  'path|pathname': [FORMATS['uri-reference']],
  'file ?name|file': [joined('.', noun, among('pdf, png, csv, docx'))],
  'at|time|timestamp|tstamp|ts|created|updated': [FORMATS['date-time']],
  'birthday|birth ?date|date of birth|dob': [
    (random, nowMs) => FORMATS.date(random, nowMs - random.integer(18, 70) * 3.15e10),
  ],
  date: [FORMATS.date],
  'id|uuid|guid|userid': [FORMATS.uuid, (random) => hex(random, 12)],
  'token|hash|key|fingerprint|signature|secret|password': [(random) => hex(random, 32), (random) => hex(random, 12)],
  'sku|code|coupon': [code],
  version: [(random) => `${random.integer(1, 5)}.${random.integer(0, 12)}.${random.integer(0, 9)}`],
  'price|amount|total|revenue|cost': [(random) => (2 + 498 * random.float() ** 3).toFixed(2)],
  'colou?r': [from('colors')],
  status: [among('active, active, completed, pending, failed')],
  'plan|tier': [among('free, free, starter, pro, enterprise')],
  'payment (method|type)': [among('card, card, paypal, wallet, transfer')],
  platform: [among('web, ios, android')],
  'os( name)?': [among('Windows, macOS, iOS, Android, Linux')],
  'browser( name)?': [among('Chrome, Chrome, Safari, Firefox, Edge')],
  'device( type)?': [among('mobile, mobile, desktop, tablet')],
  'user ?agent': [(random) => `Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/${random.integer(115, 140)}.0`],
  'source|channel': [among('google, direct, newsletter, facebook, partner')],
  medium: [among('organic, cpc, email, social, referral')],
  'slug|campaign': [joined('-', adjective, noun)],
  'description|message|comment|note|body|text|summary|reason|bio': [
    (random) => `The ${adjective(random)} ${noun(random)} has one ${adjective(random)} ${noun(random)}.`,
  ],
  'name|title|subject|label|headline': [title],
});
