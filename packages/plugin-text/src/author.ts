import { DAY_MS, isoTime, type Random } from '@eventloom/core';
import type { Settings, Tone } from './options.js';
import { keywordsOf, nounOf, subjectsOf, type Subject } from './subject.js';
import { addTypos } from './typos.js';
import { Writer } from './writer.js';

export interface Request {
  readonly tone: Tone;
  /** The time of the row, if there is one. */
  readonly timeMs?: number | undefined;
  /** Set if the text is not to choose its own. */
  readonly subject?: Subject | undefined;
  /** Words that it must name. */
  readonly topic?: string | undefined;
}

export interface Written {
  readonly text: string;
  readonly subject: Subject;
  readonly isCut: boolean;
}

/** Turns a request and a key into a text. It remembers nothing. */
export class Author {
  readonly drawSubject: (random: Random) => Subject;
  readonly #writers: Readonly<Record<Tone, Writer>>;

  constructor(readonly settings: Settings) {
    this.drawSubject = subjectsOf(settings.keywords, settings.keywordDensity);
    const writer = (tone: Tone) => new Writer(settings, tone, this.drawSubject);
    this.#writers = { pos: writer('pos'), neg: writer('neg'), neu: writer('neu') };
  }

  /** Takes one draw from `source`, whatever the options, so that they move nothing else that draws from it. */
  keyFrom(source: Random): Random {
    return source.fork(source.integer(0, 2 ** 48)).fork(this.settings.seed);
  }

  write({ tone, timeMs, subject: given, topic }: Request, random: Random): Written {
    const { settings } = this;
    let subject = given ?? this.drawSubject(random);
    if (topic !== undefined) subject = { ...subject, leads: [...subject.leads, nounOf('topic', topic)] };
    const clockMs = settings.timestamps ? (timeMs ?? Math.floor(random.at(0) * DAY_MS)) : undefined;
    const prefix = clockMs === undefined ? '' : `[${isoTime(clockMs).slice(11, 16)}]`;
    const { text, isCut } = this.#writers[tone].write(subject, prefix, random);
    return {
      text: settings.typoRate > 0 ? addTypos(text, keywordsOf(subject), settings, random) : text,
      subject,
      isCut,
    };
  }
}
