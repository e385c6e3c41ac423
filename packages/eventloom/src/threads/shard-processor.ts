import { shardProcessor } from '@eventloom/cluster';
import { launch, type Job } from '../launch.js';

/** What a cluster's worker decides for itself, whatever a job says. */
export interface WorkerSettings {
  /** Its own copy of the scenario file, in place of the submitted path. */
  readonly scenario: string | undefined;
  readonly allowCode: boolean;
  readonly workers: string | undefined;
}

export default shardProcessor<Job, WorkerSettings>((job, shard, accept, { scenario, allowCode, workers }) => {
  const overrides = workers === undefined ? job.overrides : { ...job.overrides, concurrency: workers };
  const own = { source: scenario ?? job.source, overrides, options: { ...job.options, allowCode } };
  return launch(own, { shard, onPrepared: accept });
});
