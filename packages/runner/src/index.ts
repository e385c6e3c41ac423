export { convertScenario, dungeonToJSON, type DungeonJson } from './load/convert/convert.js';
export { parseJSONDungeon, validateDungeonShape } from './load/dungeon-shape.js';
export { loadFromFile, loadFromText, loadScenario } from './load/load.js';
export type { Loaded, LoadOptions, Source } from './load/types.js';
export { workers } from './workers/plugin.js';
export { executeOnWorkers, type WorkerOptions } from './workers/execute.js';
export { serveBatches } from './workers/serve.js';
export { parseShard } from './shards/parse-shard.js';
