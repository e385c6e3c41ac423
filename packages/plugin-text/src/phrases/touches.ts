import type { Phrases } from '../grammar.js';

/** The parts that options switch on. */
export const TOUCHES: Phrases = {
  persona: [
    "I'm <role>{, for context|, by the way|}.",
    'as <role>, I use <product> <often>.',
    "I'm <role> and mostly use <product> on <device>.",
  ],
  'detail:pos': [
    'it saves me about <10-45> minutes a {day|week}.',
    'I was up and running in <3-15> minutes.',
    'what used to take <2-5> hours now takes <10-30> minutes.',
    '<3-12> of us use it now.',
  ],
  'detail:neg': [
    'it has let me down <3-9> times this {week|month}.',
    'I lost <2-6> hours to this {yesterday|last week|on Monday}.',
    'I waited <3-14> days for an answer last time.',
    'it has cost me $<20-400> so far.',
  ],
  'detail:neu': [
    'I spend about <10-45> minutes a {day|week} on it.',
    'there are <3-12> of us on the account.',
    'I pay $<5-49> a month.',
    "I've used it <3-40> times so far.",
  ],
  'detail:pos:technical': [
    'p95 latency dropped from <600-990> ms to <80-250> ms.',
    'it handles <2-40>k records a minute.',
  ],
  'detail:neg:technical': ['p95 latency went from <80-250> ms to <2-9> s.', 'about <5-40>% of requests fail.'],
  'detail:neu:technical': ['we send about <2-90>k requests a day.', 'median latency is around <120-400> ms.'],
  'aside:casual': [
    'just my two cents.',
    "I don't usually write these, tbh.",
    'typing this on the {bus|train}, btw.',
    "anyway, that's where I'm at.",
    "maybe it's just me, idk.",
  ],
  'aside:business': [
    'I rarely write in about such things.',
    'this is my personal view, of course.',
    'I mention it because it came up in a meeting {today|yesterday}.',
    'I have been meaning to write for some time.',
  ],
  'aside:technical': [
    'YMMV, of course.',
    'FWIW, my config is close to the default.',
    "I haven't dug into the internals.",
  ],
  'caveat:pos': [
    '{that said,|my one gripe:|on the other hand,} {the look is a bit dated|it can be a little slow|it has its quirks}.',
    '{that said,|my one gripe:|on the other hand,} {I get too many emails about it|some of the wording is odd}.',
  ],
  'caveat:neg': [
    '{that said,|in its defense,|on the other hand,} {it looks decent|the idea behind it is sound}.',
    '{that said,|in its defense,|on the other hand,} {it does come with plenty of options|the colors are all right}.',
  ],
  'caveat:neu': ['on the one hand it {looks good|can be useful}; on the other, it can be {awkward|annoying}.'],
  'turn:pos': ["then again, {I'm less sure lately|the novelty is wearing off|the last few days have been patchy}."],
  'turn:neg': ['then again, {things have picked up lately|today went more smoothly|I may give it another go}.'],
  'turn:neu': [
    "then again, {I'm starting to like it|it's starting to annoy me|it's growing on me|I'm losing patience}.",
  ],
};
