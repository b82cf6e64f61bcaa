// A Gaussian cannot hold what a short stretch of a run says: that many ducts are ruled out, and many are not. It settles
// on a wrong one, and follows that. So the run's readings themselves are kept, and are fitted again with the next ones.
import type { Receiver } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import type { Result } from '../failure.js';
import type { Measurements, Reading } from '../measurements.js';
import type { Tuning } from '../tuning.js';
import type { RunRow, TrackedStep, TrackerState } from './state.js';

const byPlace = ({ position: a }: RunRow, { position: b }: RunRow): number =>
  a.rangeM - b.rangeM || a.heightM - b.heightM;

const asStep = (rows: readonly RunRow[]): { readings: Reading[]; positions: Receiver[] } => ({
  readings: rows.map(({ reading }, receiver) => ({ ...reading, receiver })),
  positions: rows.map(({ position }) => position),
});

function isWholeSweep(rows: readonly RunRow[], { wholeShare, readingsPerUnknown }: Tuning['runs']): boolean {
  const rangesM = Float64Array.from(rows, ({ position }) => position.rangeM).sort();
  return rows.length >= 2 * readingsPerUnknown && rangesM[0] <= (1 - wholeShare) * rangesM[rows.length - 1];
}

/** The newest in each of `most` equal stretches of range, for each frequency. A return leg so replaces the outward one. */
function thinned(rows: readonly RunRow[], most: number): readonly RunRow[] {
  if (rows.length <= most) return rows;
  const [nearestM, furthestM] = [rows[0], rows[rows.length - 1]].map(({ position }) => position.rangeM);
  const stretchOf = ({ position, reading }: RunRow): string =>
    `${reading.frequencyHz} ${Math.floor((most * (position.rangeM - nearestM)) / (furthestM - nearestM + 1))}`;
  const oldestFirst = rows.toSorted((a, b) => b.age - a.age);
  return [...new Map(oldestFirst.map((row) => [stretchOf(row), row])).values()];
}

/** A step that began from an earlier state than the last is no link in the smoother's chain. */
const unlinked = ({ memory, kinds, ...state }: TrackerState): TrackerState => ({
  ...state,
  ...(memory && { memory: { ...memory, continued: false } }),
  ...(kinds && { kinds: { ...kinds, others: kinds.others.map(unlinked) } }),
});

export function stepOfRun(
  take: (state: TrackerState, step: Measurements, latest?: TrackerState) => Result<TrackedStep>,
  tuning: Tuning['runs'],
  { run, ...state }: TrackerState,
  step: Measurements,
): Result<TrackedStep> {
  const { readings, positions = [] } = step;
  const isSound = readings.every(({ receiver, level }) => level && positions[receiver]);
  if (!state.memory || !isSound) return take(state, step);
  const own = readings.map((reading): RunRow => ({ reading, position: positions[reading.receiver], age: 0 }));
  if (isWholeSweep(own, tuning)) return take(state, step);

  const interval = state.time === null ? undefined : step.time - state.time;
  const isRecent = (interval ?? 0) <= tuning.longestGap * (run?.interval ?? Infinity);
  const earlier = (run && isRecent ? run.rows : [])
    .map((row) => ({ ...row, age: row.age + 1 }))
    .filter(({ age }) => age < tuning.longestSteps);
  // A window that the input cuts short ends early, so the longest interval is the usual one.
  const usual = Math.max(run?.interval ?? 0, (isRecent && interval) || 0);
  const before = run?.before ?? state;
  const held = (after: TrackerState, rows: readonly RunRow[]): TrackerState => ({
    ...after,
    run: { before, rows, ...(usual > 0 && { interval: usual }) },
  });
  if (own.length === 0)
    return E.map((taken: TrackedStep) => (run ? { ...taken, state: held(taken.state, earlier) } : taken))(
      take(state, step),
    );

  const rows = [...earlier, ...own].sort(byPlace);
  return E.map(({ state: after, estimate }: TrackedStep): TrackedStep => {
    // The air may have changed since the oldest readings, so a misfit drops those.
    const oldest = Math.max(1, ...earlier.map(({ age }) => age));
    const kept = rows.filter(({ age }) => estimate.status !== 'misfit' || age < oldest);
    return { state: held(run ? unlinked(after) : after, thinned(kept, tuning.mostReadings)), estimate };
  })(take(before, { ...step, ...asStep(rows) }, run && state));
}
