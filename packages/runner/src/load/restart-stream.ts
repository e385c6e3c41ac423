// Imported anew just before each scenario module, in the same synchronous pass, so that what a module draws while it
// loads depends on no other load, even one that runs alongside.
import { restartLoadStream } from '@eventloom/plugin-dungeon';

restartLoadStream();
