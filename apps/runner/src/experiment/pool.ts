import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { CommandError } from '../../../common/src/errors.js';
import { startProgress } from '../io/progress.js';
import { describeTrial, type Study } from './study.js';
import type { Outcome } from './trial.js';
import type { Reply, Task } from './worker.js';

/** Runs the tasks on all cores, and hands over each as it finishes. The first failure stops the rest. */
export async function runInPool(
  study: Study,
  tasks: readonly Task[],
  workers: number | undefined,
  onFinished: (task: Task, outcome: Outcome) => void | Promise<void>,
): Promise<void> {
  if (tasks.length === 0) return;
  const threads = Math.min(workers ?? availableParallelism(), tasks.length);
  const pool = new Piscina<Task, Reply>({
    filename: new URL('./experiment-worker.js', import.meta.url).href,
    workerData: study,
    minThreads: threads,
    maxThreads: threads,
  });
  const progress = await startProgress('trials', tasks.length);
  const run = async (task: Task): Promise<void> => {
    const reply = await pool.run(task);
    if ('failure' in reply)
      throw new CommandError(`${describeTrial(study, task)}: ${reply.failure}`, reply.exitCode);
    await onFinished(task, reply);
    progress.advance();
  };
  try {
    await Promise.all(tasks.map(run));
  } finally {
    progress.stop();
    await pool.destroy();
  }
}
