// Runs the command line in this process, which is far quicker than starting one.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../../test/command.js';

let output;
const capture = (name) => {
  const write = process[name].write.bind(process[name]);
  return (text, ...rest) => (output ? Boolean((output[name] += text)) : write(text, ...rest));
};
const writers = { stdout: capture('stdout'), stderr: capture('stderr') };
const listen = () => Object.entries(writers).forEach(([name, write]) => (process[name].write = write));
listen();
// It keeps the writer of stdout that it finds when it loads.
const { main } = await import('../dist/cli/main.js');

/** A scratch folder with these files, as a function that runs `eventloom` in it. Its `at` gives a path there. */
export function terminalWith(files = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));

  async function eventloom(...args) {
    const emitters = [process, process, process.stdout, process.stderr];
    const before = ['SIGINT', 'SIGTERM', 'error', 'error'].map((name, i) => [
      emitters[i],
      name,
      emitters[i].listeners(name),
    ]);
    const cwd = process.cwd();
    process.chdir(folder);
    output = { stdout: '', stderr: '' };
    try {
      return { code: await main(args), ...output };
    } finally {
      output = process.exitCode = undefined;
      process.chdir(cwd);
      listen();
      for (const [emitter, name, known] of before)
        for (const listener of emitter.listeners(name)) if (!known.includes(listener)) emitter.off(name, listener);
    }
  }
  const json = async (...args) => JSON.parse((await eventloom(...args, '--json')).stdout);
  return Object.assign(eventloom, { json, at: (name = '') => join(folder, name) });
}

export const SHOP = {
  seed: 'shop',
  numUsers: 20,
  avgEventsPerUserPerDay: 1,
  datasetStart: '2026-01-01',
  datasetEnd: '2026-01-15',
  userProps: { plan: ['free', 'pro'] },
  events: [{ event: 'view' }, { event: 'buy', properties: { amount: [5, 12.5] } }, { event: 'search' }],
  funnels: [{ sequence: ['view', 'buy'], conversionRate: 35 }],
};
