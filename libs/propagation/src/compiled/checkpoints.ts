import type { Complex } from 'ductwave/algebra';
import { traverse } from '../discrete/traverse.js';
import { FIELD_STRIDE } from './layout.js';
import type { March } from './march.js';

/** Doubles for the solutions of one run of steps, and again for each level of checkpoints: 64 MB. */
export const DEFAULT_TAPE_DOUBLES = 2 ** 23;

interface Rewinding {
  readonly tapeDoubles: number;
  /** The most steps whose solutions fit on the tape. */
  readonly runLength: number;
  /** Filled in on the way to the checkpoints. */
  readonly readings: Complex[];
  /** Gets the field at the start of each run, the last run first, and may overwrite it. */
  readonly visitRun: (field: number, from: number, to: number) => void;
}

/** Visits the route backwards in runs of steps. Each level of checkpoints costs one more plain march. */
export function rewind(march: March, { tapeDoubles, runLength, readings, visitRun }: Rewinding): void {
  const { heap } = march.stepper;
  const fieldDoubles = march.problem.grid.rows * FIELD_STRIDE;
  const mostCheckpoints = Math.max(2, Math.floor(tapeDoubles / fieldDoubles));

  const visit = (field: number, from: number, to: number): void => {
    if (to - from <= runLength) return visitRun(field, from, to);
    const length = Math.max(runLength, Math.ceil((to - from) / mostCheckpoints));
    heap.borrow(() => {
      const checkpoints = [field];
      for (let start = from; start + length < to; start += length) {
        const [last, next] = [checkpoints[checkpoints.length - 1], march.newField()];
        heap.doubles().copyWithin(next, last, last + fieldDoubles);
        traverse(march.problem, start, start + length, march.stagesOf(next, readings));
        checkpoints.push(next);
      }
      for (let i = checkpoints.length - 1; i >= 0; i--) {
        visit(checkpoints[i], from + i * length, Math.min(to, from + (i + 1) * length));
      }
    });
  };
  heap.borrow(() => visit(march.newField(march.inputs.start), 0, march.problem.steps.length));
}
