// An install from a git URL gets the root package, so that has to stand in for packages/eventloom.
import { PACKAGES } from './workspace.js';

const FOLDER = 'packages/eventloom';

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

const moved = (target) =>
  typeof target === 'string' ? target.replace('./', `./${FOLDER}/`) : mapValues(target, moved);

/** The fields of the root package.json that follow from those of `eventloom`. */
export function rootFields() {
  const { name, version, bin, exports, files, dependencies } = PACKAGES.find(({ id }) => id === 'eventloom').manifest;
  const isOurs = (dependency) => PACKAGES.some(({ manifest }) => manifest.name === dependency);
  return {
    name,
    version,
    bin: mapValues(bin, (path) => `${FOLDER}/${path}`),
    exports: { ...moved(exports), './package.json': './package.json' },
    files: [...files, 'package.json'].map((pattern) => pattern.replace(/^!?/, `$&${FOLDER}/`)),
    // Lerna raises no ranges at the root, and what is bundled is always the workspace's own version.
    dependencies: mapValues(dependencies, (range, dependency) => (isOurs(dependency) ? '*' : range)),
    bundleDependencies: Object.keys(dependencies).filter(isOurs),
  };
}
