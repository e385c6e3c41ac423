// `npm install git+file://…`, in which npm clones the repository, installs its tools, builds it and packs the root.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, test } from 'vitest';
import { expectWorkingCommand, expectWorkingLibrary, newProject } from './project.js';
import { startEmptyRegistry } from './registries.js';
import { copyRepository } from './repository.js';
import { temporaryFolder } from './shell.js';

const scratch = temporaryFolder();
const [repository, folder] = ['repository', 'project'].map((name) => join(scratch, name));
const noRegistry = await startEmptyRegistry();

beforeAll(async () => {
  await copyRepository(repository);
  await newProject(folder, noRegistry, ['--prefer-offline', `git+${pathToFileURL(repository)}`]);
});

test('it gives a working command', () => expectWorkingCommand(folder));

test('it gives the library, with its subpaths and types', () => expectWorkingLibrary(folder));
