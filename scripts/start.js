// Generates the example, measures its stories, and writes its report.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const steps = [
  ['run', 'examples/notes-app.json'],
  ['verify', 'data', '--name', 'notes-app'],
  ['report', 'data', '--name', 'notes-app'],
];
for (const args of steps) {
  console.log(`\n$ npx eventloom ${args.join(' ')}`);
  const options = { cwd: root, stdio: 'inherit' };
  const { status } = spawnSync(process.execPath, ['packages/eventloom/bin/eventloom.js', ...args], options);
  if (status !== 0) process.exit(status ?? 1);
}
