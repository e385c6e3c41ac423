export { shardProcessor, type RunShard } from './processor.js';
export type { ShardCounts } from './shard-job.js';
export { submitShards, type ClusterProgress, type SubmitOptions } from './submit.js';
export { startShardWorker, type ShardWorkerOptions } from './worker.js';
