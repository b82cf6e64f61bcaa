// The run of `ductwave track --serve`. The page asks for what it lacks, so a slow one only asks less often.
import { signal } from '@preact/signals';
import type { RunNews } from '../../../common/src/run.js';
import { openRunView, type RunView } from './run-view.js';

const PAUSE_MS = { usual: 300, lost: 2000 };
const MOST_STEPS = 5000;

export const view = signal<RunView | undefined>(undefined);
export const news = signal<Omit<RunNews, 'answers'> | undefined>(undefined);
export const isLost = signal(false);

async function fetched(from: number | undefined): Promise<RunNews | undefined> {
  try {
    const response = await fetch(from === undefined ? 'run' : `run?from=${from}`);
    // JSON has no word for a number that is not finite, and writes null.
    return response.ok ? JSON.parse(await response.text(), (_, value: unknown) => value ?? NaN) : undefined;
  } catch {
    return undefined;
  }
}

export async function followLiveRun(): Promise<never> {
  for (let next: number | undefined; ;) {
    const reply = await fetched(next);
    isLost.value = !reply;
    if (reply && !reply.header && reply.id !== news.value?.id) {
      // The command was started again.
      next = undefined;
      continue;
    }
    if (reply) {
      const { answers, ...rest } = reply;
      if (reply.header) {
        view.value?.close();
        view.value = openRunView(reply.header, MOST_STEPS);
      }
      await view.value?.add(reply.first, answers);
      [news.value, next] = [rest, reply.first + answers.length];
      if (next < reply.count) continue;
    }
    await new Promise((resolve) => setTimeout(resolve, reply ? PAUSE_MS.usual : PAUSE_MS.lost));
  }
}
