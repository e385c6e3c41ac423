import { mixpanel } from '@eventloom/sink-mixpanel';
import { settled } from '../../../test/measure.js';
import { TOKEN } from './server.js';

/** A plugin that adds fixed tables, each as `{ name, kind, details, rows }`. */
export const tables = (...all) => ({
  name: 'tables',
  apiVersion: 1,
  apply(run) {
    run.hooks.prepare.tap('tables', () => {
      for (const { rows, ...table } of all) {
        run.addTable({ ...table, columns: [], entityCount: rows.length });
        run.hooks.entities.for(table.name).tap('tables', ({ from, to }) => run.emit(table.name, rows.slice(from, to)));
      }
    });
  },
});

/** A scenario that can reach nothing but `server`. */
export const sending = (server, { mixpanel: options, plugins = [], ...keys } = {}) =>
  settled({
    plugins: [mixpanel(), ...plugins],
    numUsers: 10,
    token: TOKEN,
    mixpanel: { retryDelayMs: 5, ...options, url: server.url },
    ...keys,
  });
