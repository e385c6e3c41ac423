import type { Result, RunOptions } from '@eventloom/core';
import type { Source } from '@eventloom/runner';
import { launch } from './launch.js';

export async function eventloom(source: Source, overrides: object = {}, options: RunOptions = {}): Promise<Result> {
  return launch({ source, overrides, options: {} }, options);
}
