import { preload } from '../preload.js';

preload('./launch.js');
const [{ serveBatches }, { prepareJob }] = await Promise.all([import('@eventloom/runner'), import('../launch.js')]);
await serveBatches(prepareJob);
