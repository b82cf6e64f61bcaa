import type { Vector } from '#internal/optimize';
import { real } from 'ductwave/algebra';
import { levelReading, signOf } from '../levels.js';
import type { LevelKind, Measurements, Reading } from '../measurements.js';
import { strengthAt } from '../observations/strength.js';
import type { Problem } from '../problem/problem.js';
import { indices } from '../support/sequences.js';
import { addNoise } from '../synthetic/noise.js';
import { seededRandom } from '../synthetic/random.js';
import { heardIn, readingsOf } from '../synthetic/readings.js';

/** What the receivers report. */
export interface Recording {
  /** Absent for the field. */
  readonly kind?: LevelKind;
  readonly amplitudeOnly: boolean;
}

const NOISE_SEED = 1;
/** Far enough out for the residual to bend. */
const FADE_DB = 12;

/** The first is a fade. Of several, the last is a bound, so near the signal that both count. */
function levelReadings(problem: Problem, outputs: Vector, kind: LevelKind): Reading[] {
  const { scenario, frequenciesHz, tuning } = problem;
  const { normal } = seededRandom(NOISE_SEED);
  const { length } = scenario.receivers;
  return frequenciesHz.flatMap((frequencyHz, frequency) =>
    indices(length).map((receiver) => {
      const errorDb = tuning.levels.usualSigmaDb * normal() - (receiver === 0 ? FADE_DB : 0);
      const db = signOf(kind) * (strengthAt(problem, kind, frequency, receiver)(real, outputs) + errorDb);
      return levelReading(
        receiver,
        { kind, db, isBound: receiver > 0 && receiver === length - 1 },
        frequencyHz,
      );
    }),
  );
}

function fieldReadings(problem: Problem, outputs: Vector, amplitudeOnly: boolean): Reading[] {
  const snrDb = problem.scenario.inversion?.snrDb ?? problem.tuning.noise.usualSnrDb;
  return readingsOf(problem, addNoise(heardIn(problem, outputs), snrDb, NOISE_SEED), amplitudeOnly);
}

/** Noisy readings of the model's outputs at `truth`. */
export function madeUpStep(
  problem: Problem,
  truth: Vector,
  outputs: Vector,
  { kind, amplitudeOnly }: Recording,
): Measurements {
  const { instruments, heightsM } = problem;
  const m = problem.m.value(truth);
  return {
    time: 0,
    // The inversion takes one mast's powers for amplitudes, unless something speaks for decibels.
    readings:
      kind && instruments.levels
        ? levelReadings(problem, outputs, kind)
        : fieldReadings(problem, outputs, amplitudeOnly || kind !== undefined),
    ...(instruments.weather && {
      weather: [0, m.length - 1].map((i) => ({ heightM: heightsM[i], m: m[i] })),
    }),
  };
}
