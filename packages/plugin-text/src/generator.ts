import { currentDraw, Random, type ValueBuilder } from '@eventloom/core';
import { Author, type Request } from './author.js';
import { readBatchOptions, readTextOptions, type BatchOptions, type TextOptions, type Tone } from './options.js';
import { keywordsOf, type Subject } from './subject.js';
import { drawTone, optionsError } from './tone.js';
import { compileText } from './value.js';

export interface TextObject {
  readonly text: string;
  readonly tone: Tone;
  /** Left out with `includeMetadata: false`. */
  readonly metadata?: {
    readonly style: string;
    readonly intensity: string;
    readonly formality: string;
    readonly wordCount: number;
    /** Those of your keywords that the text names. */
    readonly keywords: string[];
  };
}

/** What `generateOne` and `generateBatch` have done outside runs. */
export interface TextStats {
  generated: number;
  /** Texts written, with those that deduplication threw away. */
  attempts: number;
  /** Repeats that were given out because `maxAttempts` was reached. */
  duplicates: number;
  /** Texts that had to be cut short to fit `min` and `max`. */
  truncated: number;
  /** Keys of the options that mean nothing. */
  readonly ignoredOptions: string[];
}

/** Writes texts, and serves as the value of a property. `One` is what `generateOne` returns. */
export interface TextGenerator<One = string> extends ValueBuilder {
  /** One text. In a run it is keyed by the current row or user, and outside it is the next of the seed's series. */
  generateOne(): One;
  generateBatch(options: BatchOptions & { returnType: 'objects' }): TextObject[];
  generateBatch(options: BatchOptions & { returnType?: 'strings' }): string[];
  generateBatch(options: BatchOptions): string[] | TextObject[];
  getStats(): TextStats;
}

/** A class, so that composing scenarios takes it whole. Its methods are bound, so that each can be a value too. */
class Generator {
  readonly #options: TextOptions;
  readonly #reading: ReturnType<typeof readTextOptions>;
  readonly #stats: TextStats;
  readonly #seen = new Set<string>();
  readonly #stream = Random.fromSeed('text');
  #author: Author | undefined;

  constructor(options: TextOptions) {
    this.#options = options;
    this.#reading = readTextOptions(options);
    this.#stats = { generated: 0, attempts: 0, duplicates: 0, truncated: 0, ignoredOptions: this.#reading.unknown };
  }

  compileValue: ValueBuilder['compileValue'] = (scope) => compileText(this.#reading, scope);
  toJSON = () => ({ $text: this.#options });
  getStats = () => ({ ...this.#stats, ignoredOptions: [...this.#stats.ignoredOptions] });

  generateOne = () => {
    const author = this.#checkedAuthor();
    return this.#next(author, {}, author.settings.includeMetadata === true, undefined);
  };

  generateBatch = (options: BatchOptions) => {
    const author = this.#checkedAuthor();
    const { values, mistakes, unknown } = readBatchOptions(options);
    if (mistakes.length > 0) throw optionsError(mistakes);
    this.#stats.ignoredOptions.push(...unknown.filter((key) => !this.#stats.ignoredOptions.includes(key)));
    const { n, returnType, tone, related, sharedContext: topic } = values;
    const subject = related ? author.drawSubject(author.keyFrom(currentDraw()?.random ?? this.#stream)) : undefined;
    const batch = new Set<string>();
    return Array.from({ length: n }, () =>
      this.#next(author, { tone, subject, topic }, returnType === 'objects', batch),
    );
  };

  /** Mistakes wait for the first use, so that a generator in a scenario is refused by its path, with all the others. */
  #checkedAuthor(): Author {
    const { settings, mistakes } = this.#reading;
    if (!settings) throw optionsError(mistakes);
    return (this.#author ??= new Author(settings));
  }

  #next(author: Author, request: Partial<Request>, asObject: boolean, batch: Set<string> | undefined) {
    const { settings } = author;
    const draw = currentDraw();
    const random = author.keyFrom(draw?.random ?? this.#stream);
    const tone = request.tone ?? drawTone(settings.tone, draw?.context, random);
    // What earlier rows got depends on which thread made them, so a run must not look back at it.
    const seen = settings.enableDeduplication ? (draw ? batch : this.#seen) : undefined;
    let attempts = 0;
    let written;
    do written = author.write({ ...request, tone, timeMs: draw?.context.timeMs }, random);
    while (++attempts < settings.maxAttempts && seen?.has(written.text));
    if (!draw) {
      this.#stats.generated++;
      this.#stats.attempts += attempts;
      if (seen?.has(written.text)) this.#stats.duplicates++;
      if (written.isCut) this.#stats.truncated++;
    }
    seen?.add(written.text);
    return asObject ? describe(written.text, tone, written.subject, author) : written.text;
  }
}

function describe(text: string, tone: Tone, subject: Subject, { settings }: Author): TextObject {
  const { style, intensity, formality, includeMetadata } = settings;
  if (includeMetadata === false) return { text, tone };
  const lowered = text.toLowerCase();
  const keywords = keywordsOf(subject).filter((keyword) => lowered.includes(keyword.toLowerCase()));
  return { text, tone, metadata: { style, intensity, formality, wordCount: text.split(/\s+/).length, keywords } };
}

/** Makes a generator of reviews, tickets, searches or other text. Mistakes in `options` are reported at its first use. */
export function createTextGenerator(options: TextOptions & { includeMetadata: true }): TextGenerator<TextObject>;
export function createTextGenerator(options?: TextOptions): TextGenerator;
export function createTextGenerator(options: TextOptions = {}): TextGenerator<unknown> {
  return new Generator(options) as TextGenerator<unknown>; // The overloads say which options give objects.
}

/** Makes a generator and one batch from it. */
export function generateBatch(
  options: TextOptions & Omit<BatchOptions, 'tone'> & { returnType: 'objects' },
): TextObject[];
export function generateBatch(options: TextOptions & Omit<BatchOptions, 'tone'> & { returnType?: 'strings' }): string[];
export function generateBatch(options: TextOptions & Omit<BatchOptions, 'tone'>): unknown[] {
  const { n, returnType, related, sharedContext, ...rest } = { ...options };
  return new Generator(rest).generateBatch({ n, returnType, related, sharedContext });
}
