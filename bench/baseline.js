// The yardstick: rows like the benchmark scenario's, from a plain loop with no model, JSON.stringify and one write a
// user. It prints events a second.
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, writeSync } from 'node:fs';

const USERS = 10_000;
const EVENTS_EACH = 100;
const any = (...choices) => choices[Math.floor(Math.random() * choices.length)];

function rowsOfUser() {
  const ids = { user: randomUUID(), device: randomUUID(), session: randomUUID() };
  let timeMs = Date.UTC(2026, 3, 1);
  let text = '';
  for (let count = 0; count < EVENTS_EACH; count++) {
    timeMs += Math.random() * 70_000_000;
    const row = {
      event: any('open page', 'filter', 'see offer'),
      time: new Date(timeMs).toISOString(),
      insert_id: randomUUID(),
      user_id: ids.user,
      device_id: ids.device,
      session_id: ids.session,
      path: any('/', '/offers', '/help', '/news'),
      wait_ms: any(110, 190, 260, 420),
      skin: any('day', 'night'),
      build_number: any('7.0', '7.1', '8.0'),
      country: 'United Kingdom',
      country_code: 'GB',
      region: 'Wales',
      city: 'Rhyl',
    };
    text += JSON.stringify(row) + '\n';
  }
  return text;
}

const output = openSync(process.argv[2], 'w');
const startedAt = performance.now();
for (let user = 0; user < USERS; user++) writeSync(output, rowsOfUser());
closeSync(output);
console.log((USERS * EVENTS_EACH * 1000) / (performance.now() - startedAt));
