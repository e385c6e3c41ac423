/** Where an error arose. Only the parts that apply are set. */
export interface ErrorPlace {
  /** A scenario path, such as `funnels[1].sequence[0]`. */
  path?: string;
  plugin?: string;
  hook?: string;
  /** The id of the user being generated. */
  user?: string;
  /** The seed that repeats the error. */
  seed?: string | number;
}

export interface ErrorDetails extends ErrorPlace {
  /** What to do about it, as a sentence. */
  remedy?: string;
  cause?: unknown;
}

const PLACE_PARTS = ['path', 'plugin', 'hook', 'user', 'seed'] as const;

/** An error with a stable `code`, a place and a remedy. Plugins throw it with codes of their own. */
export class EventloomError extends Error {
  override name = 'EventloomError';
  readonly code: string;
  /** The message without its place and remedy. */
  readonly problem: string;
  readonly remedy: string | undefined;
  readonly place: ErrorPlace = {};

  constructor(code: string, problem: string, { remedy, cause, ...place }: ErrorDetails = {}) {
    super(problem, cause === undefined ? undefined : { cause });
    this.code = code;
    this.problem = problem;
    this.remedy = remedy;
    this.locate(place);
  }

  /** Adds to the place as the error travels outwards. Parts that are already known stay. */
  locate(place: ErrorPlace): this {
    Object.assign(this.place, { ...place, ...this.place });
    const parts = PLACE_PARTS.filter((part) => this.place[part] !== undefined);
    const where = parts.map((part) => `${part} ${JSON.stringify(this.place[part])}`).join(', ');
    this.message = [where ? `${this.problem} (${where})` : this.problem, this.remedy].filter(Boolean).join('\n');
    return this;
  }
}

/** One mistake in a scenario. */
export interface Mistake {
  readonly path: string;
  readonly problem: string;
  readonly remedy: string;
}

/** Every mistake of a scenario, thrown before any output. Its code is `SCENARIO_INVALID`. */
export class ScenarioError extends EventloomError {
  override name = 'ScenarioError';
  readonly mistakes: readonly Mistake[];

  constructor(mistakes: readonly Mistake[]) {
    const lines = mistakes.map(({ path, problem, remedy }) => `${path}: ${problem} ${remedy}`);
    const list = `The scenario has ${lines.length} mistakes:\n${lines.map((line) => `  - ${line}`).join('\n')}`;
    super('SCENARIO_INVALID', lines.length === 1 ? lines[0] : list);
    this.mistakes = mistakes;
  }
}

/** Gives a coded error its place, and wraps any other under `code`. */
export function placed(error: unknown, code: string, place: ErrorPlace): EventloomError {
  if (error instanceof ScenarioError) return error;
  if (error instanceof EventloomError) return error.locate(place);
  return new EventloomError(code, error instanceof Error ? error.message : String(error), { ...place, cause: error });
}
