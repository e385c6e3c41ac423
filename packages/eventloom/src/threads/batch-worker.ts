import { serveBatches } from '@eventloom/runner';
import { prepareJob } from '../launch.js';

await serveBatches(prepareJob);
