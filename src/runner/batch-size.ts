// A worker stands idle while it waits for its next job, so quick jobs are sent to it several at a time.

/** A batch should take about this long. */
const BATCH_MILLISECONDS = 30;
/** Jobs may suddenly get longer, and those in a batch cannot pass to another worker. */
const MOST_JOBS_IN_A_BATCH = 16;
/** Batches shrink near the end, so that the workers finish together. */
const LEAST_BATCHES_FOR_EACH_WORKER = 8;

export function batchSize(millisecondsForAJob: number, waitingJobs: number, workers: number): number {
  const fairShare = waitingJobs / (workers * LEAST_BATCHES_FOR_EACH_WORKER);
  return Math.max(
    1,
    Math.floor(Math.min(BATCH_MILLISECONDS / millisecondsForAJob, fairShare, MOST_JOBS_IN_A_BATCH)),
  );
}
