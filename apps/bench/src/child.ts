// The other end of `inChild`.
import type { Isolated } from './isolate.js';
import { type JobName, jobs } from './jobs.js';
import { type SuiteName, suites } from './suites.js';

async function run(input: unknown): Promise<Isolated<unknown>> {
  const job = await { ...suites, ...jobs }[process.argv[2] as SuiteName | JobName]();
  const value = await job(input as never);
  return { value, peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6 };
}

process.once('message', async (input) => {
  const reply = await run(input).catch((error) =>
    error instanceof Error ? error : new Error(String(error)),
  );
  process.send?.(reply, () => process.exit());
});
