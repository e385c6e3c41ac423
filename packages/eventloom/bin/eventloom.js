#!/usr/bin/env node
import { preload } from '../dist/preload.js';

const args = process.argv.slice(2);
if (args[0] === 'run') preload('./commands/run.js');
const { main } = await import('../dist/cli/main.js');
process.exitCode = await main(args);
