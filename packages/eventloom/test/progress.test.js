import { expect, test, vi } from 'vitest';
import { progressDisplay } from '../dist/cli/progress.js';

test('progress is a bar on a terminal, and a line now and then elsewhere', () => {
  const update = { phase: 'generation', users: 1, events: 25_000, eps: 1000, percentComplete: 25 };
  const shown = (isTTY) => {
    const write = vi.fn();
    const { show } = progressDisplay({ isTTY, columns: 100, write });
    [update, update].forEach(show);
    return write.mock.calls.flat();
  };
  const text = '25%  25,000 events  1,000 events/s  1 min 15 s left';
  expect(shown(true)).toEqual(Array(2).fill(`\r${'█'.repeat(5)}${'░'.repeat(15)} ${text}\u001b[K`));
  expect(shown(false)).toEqual([`${text}\n`]);
});

test('a step after generation is named as it starts', () => {
  const write = vi.fn();
  const { show } = progressDisplay({ write });
  for (const step of ['generate', 'upload'])
    for (const status of ['start', 'complete']) show({ phase: 'step', step, status });
  expect(write.mock.calls.flat()).toEqual(['upload…\n']);
});
