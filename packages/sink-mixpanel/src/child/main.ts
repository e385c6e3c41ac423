// The entry of the child process. See `Courier`.
import { basesOf } from '../hosts.js';
import type { FromChild, ToChild } from '../messages.js';
import type { Settings } from '../settings.js';
import { deliverer } from './deliveries.js';
import { allowOnly } from './guard.js';
import { loadLibrary } from './library.js';
import { steer } from './transport.js';

const tell = (message: FromChild) => void process.send?.(message);
const crash = (error: unknown) => tell({ crash: error instanceof Error ? error.message : String(error) });

function start(settings: Settings) {
  allowOnly(Object.values(basesOf(settings)));
  const library = loadLibrary((got) => steer(got, settings, (retrying) => tell({ retrying })));
  process.on('uncaughtException', crash);
  // Ctrl-C reaches the parent too, which decides what it means.
  process.on('SIGINT', () => undefined);
  return deliverer(library, settings);
}

let deliver: ReturnType<typeof start> | undefined;

process.on('disconnect', () => process.exit(1));
process.on('message', (message: ToChild) => {
  (async () => {
    if ('settings' in message) deliver = start(message.settings);
    else if (deliver) tell({ id: message.id, answer: await deliver(message.delivery) });
  })().catch(crash);
});
