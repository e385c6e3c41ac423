const RealDate = Date;
let fixedMs = 0;

/** A date whose clock stands still and whose local time is UTC. */
class FixedDate extends RealDate {
  constructor(...parts: [] | [number] | [number, number]) {
    super(parts.length === 0 ? fixedMs : parts.length === 1 ? parts[0] : RealDate.UTC(...parts));
  }

  static override now = () => fixedMs;
}

for (const unit of ['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes']) {
  for (const verb of unit === 'Day' ? ['get'] : ['get', 'set']) {
    Reflect.set(FixedDate.prototype, verb + unit, Reflect.get(RealDate.prototype, `${verb}UTC${unit}`));
  }
}

/** Runs synchronous code that takes no clock of its own, such as Chance's, as if it were `nowMs` in UTC. */
export function withFixedClock<Result>(nowMs: number, action: () => Result): Result {
  const outer = globalThis.Date;
  fixedMs = nowMs;
  Reflect.set(globalThis, 'Date', FixedDate);
  try {
    return action();
  } finally {
    globalThis.Date = outer;
  }
}
