import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import type { TrackedStep, Tracker, TrackerState } from 'ductwave/inversion';
import type { Answer } from '../../../common/src/run.js';
import { badInput } from '../../../common/src/errors.js';
import { growingSeries, type GrowingSeries } from '../io/series-file.js';
import { tell, warn } from '../io/terminal.js';
import { loadCheckpoint, saveCheckpoint } from './checkpoint.js';

export type TrackedAnswer = Answer & TrackedStep;

export interface StatePaths {
  readonly state: string;
  /** The --out file, if it grows step by step. */
  readonly out?: string;
  /** Every step so far, if the run's end needs them all. */
  readonly history?: string;
}

/** The files of a run that can be killed and resumed. */
export interface StateFiles {
  readonly savedState?: TrackerState;
  readonly out?: GrowingSeries;
  /** The steps in the history. They hold their states only when the run is smoothed. */
  readonly earlierSteps: () => AsyncGenerator<TrackedAnswer>;
  /** Call it once a step's results are written: a run killed before then does that step again. */
  readonly save: (step: TrackedAnswer) => void;
  readonly close: () => void;
}

async function* readHistory(path: string): AsyncGenerator<TrackedAnswer> {
  try {
    for await (const line of createInterface({ input: createReadStream(path) })) yield JSON.parse(line);
  } catch {
    throw badInput(`${path} is damaged. To start afresh, name another state file.`);
  }
}

export function openStateFiles(paths: StatePaths, tracker: Tracker, smooth: boolean): StateFiles {
  const saved = loadCheckpoint(paths.state, tracker, smooth);
  const open = (name: 'out' | 'history'): GrowingSeries | undefined => {
    const path = paths[name];
    if (path === undefined) return undefined;
    const file = growingSeries(path, saved && { from: saved[name] });
    if (saved && file.isEmpty()) {
      if (smooth)
        throw badInput(`${path} is missing, and --smooth needs it. Restore it, or name another state file.`);
      warn(`${name === 'out' ? path : 'The report'} will lack the steps up to time ${saved.label}.`);
    }
    return file;
  };
  const [out, history] = [open('out'), open('history')];
  if (saved) tell(`Resuming from ${paths.state}: steps up to time ${saved.label} are done, and are skipped.`);
  return {
    savedState: saved?.tracker,
    out,
    async *earlierSteps() {
      if (paths.history && !history?.isEmpty()) yield* readHistory(paths.history);
    },
    save: ({ label, estimate, state }) => {
      history?.append(`${JSON.stringify({ label, estimate, state: smooth ? state : undefined })}\n`);
      saveCheckpoint(paths.state, {
        smooth,
        label,
        tracker: state,
        out: out?.bookmark(),
        history: history?.bookmark(),
      });
    },
    close: () => history?.close(true),
  };
}
