/** Running many solves: in this thread, or on all cores once that is worth their start. */
import { availableParallelism } from 'node:os';
import type { Air } from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
import { isCostly, type Rigour } from '#internal/propagation';
import { fieldsThrough, type Field } from '../../../common/src/fields.js';
import { atFrequency, type Job, jobSolver, type Solved, type Work } from '../../../common/src/solves.js';

/** Each thread takes about a second to start, compile the solver and warm up. */
const WORTH_THREADS_MS = 4000;
/** The first solves also compile the solver and run cold, so the pace is judged on a good many later ones. */
const PACE = { skipped: 1, timedMs: 1000 };
const BATCH_MS = 200;
/** Each may hold a mesh of some hundreds of megabytes. */
const MOST_THREADS = 8;

async function* onThreads(
  work: Work,
  jobs: readonly Job[],
  threads: number,
  batchSize: number,
): AsyncGenerator<Solved> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina<readonly Job[], Solved[]>({
    filename: new URL('./simulate-worker.js', import.meta.url).href,
    workerData: work,
    minThreads: threads,
    maxThreads: threads,
  });
  const running: Promise<Solved[]>[] = [];
  try {
    for (let next = 0; next < jobs.length || running.length > 0;) {
      for (; next < jobs.length && running.length < 3 * threads; next += batchSize) {
        const batch = pool.run(jobs.slice(next, next + batchSize));
        // Those still running when the reader stops are cancelled, which is no failure.
        batch.catch(() => undefined);
        running.push(batch);
      }
      yield* await (running.shift() as Promise<Solved[]>);
    }
  } finally {
    await pool.destroy();
  }
}

/** In the order of the jobs. A result does not depend on where it was solved. */
async function* solveAll(work: Work, jobs: readonly Job[]): AsyncGenerator<Solved> {
  const threadsFor = (count: number): number => Math.min(availableParallelism(), MOST_THREADS, count);
  const [first] = jobs;
  if (
    threadsFor(jobs.length) > 1 &&
    isCostly({ ...atFrequency(work.scene, first.frequencyHz), profile: first.profile })
  )
    return yield* onThreads(work, jobs, threadsFor(jobs.length), 1);

  const solve = jobSolver(work);
  let timedMs = 0;
  for (const [done, job] of jobs.entries()) {
    const [left, paceMs] = [jobs.length - done, timedMs / Math.max(1, done - PACE.skipped)];
    if (threadsFor(left) > 1 && timedMs > PACE.timedMs && left * paceMs > WORTH_THREADS_MS)
      return yield* onThreads(work, jobs.slice(done), threadsFor(left), Math.ceil(BATCH_MS / paceMs));
    const startMs = performance.now();
    const solved = solve(job);
    if (done >= PACE.skipped) timedMs += performance.now() - startMs;
    yield solved;
  }
}

export const fieldsOnAllCores = <Time extends Air>(
  scenario: Scenario,
  times: readonly Time[],
  placeOf: (time: Time) => string,
  rigour?: Rigour,
): AsyncGenerator<[Time, Field[]]> => fieldsThrough(solveAll, scenario, times, placeOf, rigour);
