import type { Progress } from '@eventloom/core';
import { formatCount } from './terminal.js';

const BAR_CELLS = 20;
const PLAIN_INTERVAL_MS = 5000;

/** The part of a stream that progress needs. */
interface Screen {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

function formatDuration(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function describe(update: Exclude<Progress, { phase: 'step' }>): { share: number | undefined; text: string } {
  if (update.phase === 'import') {
    const { table, processed, total } = update;
    return { share: total ? processed / total : undefined, text: `${table}: ${formatCount(processed)} rows sent` };
  }
  const { events, eps, percentComplete } = update;
  const parts = [`${Math.floor(percentComplete)}%`, `${formatCount(events)} events`, `${formatCount(eps)} events/s`];
  if (percentComplete > 0 && percentComplete < 100 && eps > 0) {
    parts.push(`${formatDuration(((1000 * events) / eps) * (100 / percentComplete - 1))} left`);
  }
  return { share: percentComplete / 100, text: parts.join('  ') };
}

/** Shows a run's progress: a bar that redraws itself on a terminal, and a line now and then elsewhere. */
export function progressDisplay(screen: Screen = process.stderr): {
  show: (update: Progress) => void;
  clear: () => void;
} {
  let shownAtMs = -Infinity;
  return {
    show(update) {
      if (update.phase === 'step') {
        // Sorting, converting and uploading come after 100%, and can take as long.
        const isNews = update.status === 'start' && update.step !== 'generate';
        if (isNews) screen.write(screen.isTTY ? `\r${update.step}…\u001b[K` : `${update.step}…\n`);
        return;
      }
      const { share, text } = describe(update);
      if (screen.isTTY) {
        const bar = share === undefined ? '' : `${'█'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '░')} `;
        screen.write(`\r${(bar + text).slice(0, (screen.columns || 80) - 1)}\u001b[K`);
      } else if (share === 1 || performance.now() - shownAtMs >= PLAIN_INTERVAL_MS) {
        shownAtMs = performance.now();
        screen.write(`${text}\n`);
      }
    },
    clear() {
      if (screen.isTTY) screen.write('\r\u001b[K');
    },
  };
}
