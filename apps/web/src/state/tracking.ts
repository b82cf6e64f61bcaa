// A run of `track` or `invert` in this page.
import { computed, signal } from '@preact/signals';
import { messageOf } from '../../../common/src/errors.js';
import { inputs, scenario, settings } from './project.js';
import { openRunView, type RunView } from './run-view.js';
import { optionsOf } from './settings.js';
import { computer } from './workers.js';

export interface Progress {
  readonly state: 'idle' | 'running' | 'finished' | 'stopped' | 'failed';
  readonly done: number;
  readonly count: number;
  readonly warnings: readonly string[];
  readonly error?: string;
}

const IDLE: Progress = { state: 'idle', done: 0, count: 0, warnings: [] };

export const progress = signal(IDLE);
export const view = signal<RunView | undefined>(undefined);

const worker = computer(() => inputs.peek());
const givenNow = (): readonly unknown[] => [scenario.value.text, inputs.value, settings.value];
const given = signal(givenNow());
/** Counts the runs, so that one that was stopped says no more. */
let current = 0;

/** Whether the results on show are of another scenario, other files or other options. */
export const isStale = computed(() => givenNow().some((part, i) => part !== given.value[i]));

async function work(run: number): Promise<void> {
  const tell = (news: Partial<Progress>): void =>
    void (run === current && (progress.value = { ...progress.value, ...news }));
  const [source, { readings, way }, options] = [scenario.value, settings.value, optionsOf(settings.value)];
  const started = await worker.call((api) => api.startRun(source, readings, way, options));
  if (!started || run !== current) return;
  if ('error' in started) return tell({ state: 'failed', error: started.error });
  const { header, count } = started.value;
  const shown = (view.value = openRunView(header));
  tell({ count });
  for (let first = 0; run === current;) {
    const batch = await worker.call((api) => api.nextBatch());
    if (!batch) return;
    await shown.add(first, batch.answers);
    first += batch.answers.length;
    tell({
      done: batch.done,
      warnings: [...new Set([...batch.warnings, ...header.warnings])],
      error: batch.error,
    });
    if (batch.isOver) {
      await shown.catchUp();
      return tell({ state: batch.error ? 'failed' : 'finished' });
    }
  }
}

export function stopRun(): void {
  current++;
  worker.interrupt();
  progress.value = { ...progress.value, state: 'stopped' };
}

export async function startRun(): Promise<void> {
  stopRun();
  view.value?.close();
  [view.value, given.value, progress.value] = [undefined, givenNow(), { ...IDLE, state: 'running' }];
  await work(current).catch(
    (error: unknown) => (progress.value = { ...IDLE, state: 'failed', error: messageOf(error) }),
  );
}
