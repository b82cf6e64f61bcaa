// Readings of power, loss or clutter, compared in decibels.
import type { Vector } from '#internal/optimize';
import { real, softplus, type Operand, type Scalar } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import type { FittedReading } from '../estimate.js';
import { badMeasurements, type Result } from '../failure.js';
import { signOf } from '../levels.js';
import { interpretedMap } from '../maps/formula.js';
import type { Level, Measurements, Reading } from '../measurements.js';
import { levelUseOf } from '../problem/instruments.js';
import { indices } from '../support/sequences.js';
import { quantile } from '../support/statistics.js';
import { levelNoise } from './level-noise.js';
import type { Observation, Observer, Outputs } from './observation.js';
import { checkedReadings, frequencyIndex } from './readings.js';
import { DB_PER_NEPER, strengthAt } from './strength.js';

/** One checked reading. */
export interface Heard extends Required<Level> {
  readonly frequency: number;
  readonly receiver: number;
  readonly strengthDb: number;
}

/** The median size of the second difference of unit white noise. */
const MEDIAN_BEND = 0.6745 * Math.sqrt(6);
/** The weakest readings may be a floor's, so they do not count in centring. */
const DOUBTFUL_SHARE = 0.25;

/** Each frequency's readings in the receivers' order. Where only differences count, one alone says nothing. */
export function levelsOf(outputs: Outputs, step: Measurements): Result<Heard[][]> {
  const { frequenciesHz, scenario, instruments } = outputs;
  const { floorDbm = -Infinity, receivers } = scenario;
  const heardOf = ({ receiver, frequencyHz, level }: Reading): Heard => {
    const { kind, db: givenDb, isBound = false } = level as Level;
    const isFloored = kind === 'power' && givenDb <= floorDbm;
    const db = isFloored ? floorDbm : givenDb;
    const frequency = frequencyIndex(frequenciesHz, frequencyHz);
    return { kind, db, isBound: isBound || isFloored, frequency, receiver, strengthDb: signOf(kind) * db };
  };
  return E.flatMap(checkedReadings({ frequenciesHz, receivers: receivers.length }, step), (readings) => {
    const odd = readings.findIndex(
      ({ level }) => !level || levelUseOf(scenario, level.kind) !== instruments.levels,
    );
    if (odd >= 0)
      return badMeasurements(
        `Reading ${odd + 1} at time ${step.time} is of another kind than the first. Give one kind.`,
      );
    const heard = readings.map(heardOf).sort((a, b) => a.receiver - b.receiver);
    return E.right(
      frequenciesHz
        .map((_, frequency) => heard.filter((each) => each.frequency === frequency))
        .filter(({ length }) => length > (instruments.levels === 'absolute' ? 0 : 1)),
    );
  });
}

export const fittedLevel = (
  { scenario, frequenciesHz }: Outputs,
  { kind, db, isBound, frequency, receiver }: Heard,
  modelledStrengthDb: number,
): FittedReading => ({
  receiver,
  frequencyHz: frequenciesHz[frequency],
  measuredDb: db,
  modelledDb: signOf(kind) * modelledStrengthDb,
  level: { ...scenario.receivers[receiver], kind, ...(isBound && { isBound }) },
});

/** From the readings alone, so that every family and every rival is judged by the same law. */
function robustScaleDb({ tuning }: Outputs, heard: readonly Heard[]): number {
  const { scatters, leastDb, fewDb, enough } = tuning.levels.robust;
  const values = heard.filter(({ isBound }) => !isBound).map(({ strengthDb }) => strengthDb);
  if (values.length < enough) return fewDb;
  const bends = indices(values.length - 2).map((i) =>
    Math.abs(values[i] - 2 * values[i + 1] + values[i + 2]),
  );
  return Math.min(2 * fewDb, Math.max(leastDb, (scatters * quantile(bends, 0.5)) / MEDIAN_BEND));
}

/** The greater of the two, with a corner that is round over `widthDb`. At a width of a neper it adds their powers. */
const softMax = <A>(S: Scalar<A>, a: Operand<A>, b: Operand<A>, widthDb: number): A =>
  S.add(b, S.mul(widthDb, softplus(S, S.div(S.sub(a, b), widthDb))));

function observationOf(outputs: Outputs, heard: readonly Heard[]): Observation {
  const [{ frequency }, noise] = [heard[0], levelNoise(outputs)];
  const strengths = heard.map(({ kind, receiver }) => strengthAt(outputs, kind, frequency, receiver));
  const values = heard.map(({ strengthDb }) => strengthDb);
  const [weakestDb, doubtfulDb] = [outputs.tuning.levels.floor.share, DOUBTFUL_SHARE].map((share) =>
    quantile(values, share),
  );
  const [scaleDb, floor] = [robustScaleDb(outputs, heard), outputs.layout.noiseFloorDb?.[frequency]];
  const modelled = <A>(S: Scalar<A>, x: readonly A[], i: number): A => {
    const signal = strengths[i](S, x);
    const withNoise =
      floor === undefined ? signal : softMax(S, signal, S.add(x[floor], weakestDb), DB_PER_NEPER);
    // Any strength under a bound would have given it.
    return heard[i].isBound ? softMax(S, withNoise, values[i], scaleDb / 5) : withNoise;
  };
  const sound = indices(heard.length).filter((i) => !heard[i].isBound && values[i] >= doubtfulDb);
  return {
    // The inverse sinh leaves noise as it is, and makes of a fade or an outlier only its logarithm.
    residuals: interpretedMap((S, x) =>
      values.map((value, i) => S.mul(scaleDb, S.asinh(S.div(S.sub(value, modelled(S, x, i)), scaleDb)))),
    ),
    receivers: heard.map(({ receiver }) => receiver),
    degreesOfFreedom: heard.length,
    fittedAway: () => [],
    noise,
    fitted: (residuals) =>
      heard.map((each, i) =>
        fittedLevel(outputs, each, values[i] - scaleDb * Math.sinh(residuals[i] / scaleDb)),
      ),
    centring: {
      frequency,
      shiftDb: (x: Vector) =>
        sound.length > 0
          ? quantile(
              sound.map((i) => values[i] - strengths[i](real, x)),
              0.5,
            )
          : 0,
    },
  };
}

export const observeLevels: Observer = (outputs, step) =>
  outputs.instruments.levels
    ? E.map((all: Heard[][]) => all.map((heard) => observationOf(outputs, heard)))(levelsOf(outputs, step))
    : E.right([]);
