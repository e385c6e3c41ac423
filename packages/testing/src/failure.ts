import { EventloomError } from '@eventloom/core';

/** One way in which a plugin breaks the contract. */
export interface Failure {
  readonly check: 'effect' | 'tables' | 'untouched' | 'repeatable' | 'workers' | 'order';
  /** What differed, and where. */
  readonly problem: string;
  readonly remedy: string;
}

/** What a check found. */
export type Finding = Omit<Failure, 'check'>;

/** Every failure of a plugin. Its code is `CONTRACT_BROKEN`. */
export class ContractError extends EventloomError {
  override name = 'ContractError';
  readonly failures: readonly Failure[];

  constructor(plugin: string, failures: readonly Failure[]) {
    const lines = failures.map(({ check, problem, remedy }) => `  - ${check}: ${problem}\n    ${remedy}`);
    super('CONTRACT_BROKEN', `The plugin "${plugin}" breaks the contract:\n${lines.join('\n')}`);
    this.failures = failures;
  }
}
