// A Gaussian cannot hold what a short stretch of a run says: that many ducts are ruled out, and many are not.
// So until one duct stands out, the readings themselves are kept, and are fitted again with the next ones.
import type { Receiver } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import type { Result } from '../failure.js';
import type { Measurements, Reading } from '../measurements.js';
import type { Tuning } from '../tuning.js';
import type { Pending, TrackedStep, TrackerState } from './state.js';

type Rows = Pick<Pending, 'readings' | 'positions'>;
type Row = readonly [Reading, Receiver];

const rowsOf = ({ readings, positions }: Rows): Row[] =>
  readings.map((reading) => [reading, positions[reading.receiver]]);

const fromRows = (rows: readonly Row[]): Rows => ({
  readings: rows.map(([reading], receiver) => ({ ...reading, receiver })),
  positions: rows.map(([, position]) => position),
});

const inOrder = (rows: readonly Row[]): Row[] =>
  rows.toSorted(([, a], [, b]) => a.rangeM - b.rangeM || a.heightM - b.heightM);

function isWholeSweep(
  { readings, positions }: Rows,
  { wholeShare, readingsPerUnknown }: Tuning['runs'],
): boolean {
  const rangesM = Float64Array.from(positions, ({ rangeM }) => rangeM).sort();
  return (
    readings.length >= 2 * readingsPerUnknown && rangesM[0] <= (1 - wholeShare) * rangesM[rangesM.length - 1]
  );
}

/** A step that began from an earlier state than the last is no link in the smoother's chain. */
const unlinked = ({ memory, kinds, ...state }: TrackerState): TrackerState => ({
  ...state,
  ...(memory && { memory: { ...memory, continued: false } }),
  ...(kinds && { kinds: { ...kinds, others: kinds.others.map(unlinked) } }),
});

export function stepWithPending(
  take: (state: TrackerState, step: Measurements) => Result<TrackedStep>,
  tuning: Tuning['runs'],
  { pending, ...state }: TrackerState,
  step: Measurements,
): Result<TrackedStep> {
  const { readings, positions = [] } = step;
  const isSound = readings.every(({ receiver, level }) => level && positions[receiver]);
  if (!state.memory || !isSound || isWholeSweep({ readings, positions }, tuning)) return take(state, step);

  const interval = state.time === null ? undefined : step.time - state.time;
  const isRecent = (interval ?? 0) <= tuning.longestGap * (pending?.interval ?? Infinity);
  const earlier = isRecent ? pending : undefined;
  const rows = inOrder([...(earlier ? rowsOf(earlier) : []), ...rowsOf({ readings, positions })]);
  if (rows.length === 0) return take(state, step);
  const before = pending?.before ?? state;
  return E.map(({ state: reached, estimate }: TrackedStep): TrackedStep => {
    const after = pending ? unlinked(reached) : reached;
    const isFull = rows.length > tuning.mostPending;
    const thinnings = (earlier?.thinnings ?? 0) + Number(isFull);
    const isOpen =
      ['ambiguous', 'too-few-receivers'].includes(estimate.status) && thinnings <= tuning.mostThinnings;
    const kept = fromRows(rows.filter((_, i) => !isFull || i % 2 === 0));
    return {
      state: isOpen
        ? { ...after, pending: { ...kept, before, thinnings, ...(interval !== undefined && { interval }) } }
        : after,
      estimate,
    };
  })(take(before, { ...step, ...fromRows(rows) }));
}
