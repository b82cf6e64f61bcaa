import { fork } from 'node:child_process';
import type { Job, JobName } from './jobs.js';

export interface Isolated<Value> {
  readonly value: Value;
  /** The peak resident memory of the whole process, Node's own included. */
  readonly peakMb: number;
}

/** Runs a suite or a job in a process of its own, so that no other's heap or compiled code bears on it. */
export const inChild = <Value>(name: string, input: object | number): Promise<Isolated<Value>> =>
  new Promise((resolve, reject) => {
    const child = fork(new URL('child.js', import.meta.url), [name], {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      serialization: 'advanced',
    });
    child.once('message', (reply) => (reply instanceof Error ? reject(reply) : resolve(reply as never)));
    child.once('error', reject);
    child.once('close', (code, signal) =>
      reject(new Error(`${name} ended early, with ${signal ?? `status ${code}`}.`)),
    );
    child.send(input);
  });

/** `inChild`, with the job's own types. */
export const isolated = <Name extends JobName>(
  name: Name,
  input: Parameters<Job<Name>>[0],
): Promise<Isolated<Awaited<ReturnType<Job<Name>>>>> => inChild(name, input);
