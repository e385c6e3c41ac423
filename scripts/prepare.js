// Builds a checkout that has never been built, so that an install from git has something to pack.
// npm also runs this for `npm install` and `npx eventloom`, so in a built checkout it does nothing.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGES, ROOT, run } from './workspace.js';

const isBuilt = PACKAGES.every(({ folder }) => existsSync(join(folder, 'dist/index.js')));
// After `npm install --omit=dev` there is no compiler.
const hasCompiler = existsSync(join(ROOT, 'node_modules/typescript'));
// What follows `npm ci` builds with type checks, and would do the work again.
const isCi = process.env.npm_command === 'ci';
if (!isBuilt && hasCompiler && !isCi) run(process.execPath, ['scripts/build.js', '--noCheck']);
