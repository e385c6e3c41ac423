// Writes the tarball of every package to release/, each with the licence, as `lerna publish` would make it.
import { copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { npm, PACKAGES, ROOT } from './workspace.js';

const release = join(ROOT, 'release');
mkdirSync(release, { recursive: true });
// A tarball of an earlier version would be installed along with the rest.
for (const file of readdirSync(release)) if (/^eventloom-.*\.tgz$/.test(file)) rmSync(join(release, file));

const licences = PACKAGES.map(({ folder }) => join(folder, 'LICENSE'));
process.on('exit', () => licences.forEach((licence) => rmSync(licence, { force: true })));
for (const licence of licences) copyFileSync(join(ROOT, 'LICENSE'), licence);
npm(['pack', '--workspaces', '--pack-destination=release', '--loglevel=warn']);
