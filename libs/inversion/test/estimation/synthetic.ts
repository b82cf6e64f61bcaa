// Histories of our own making, and what an array hears of them.
import * as E from 'fp-ts/lib/Either.js';
import { shapeM, type Profile } from 'ductwave/atmosphere';
import { real, type Complex } from 'ductwave/algebra';
import { addNoise, type Measurements, type Scenario } from 'ductwave/inversion';
import { simulate } from 'ductwave/propagation';
import { seededRandom, type Random } from '../../src/synthetic/random.js';

export function right<A>(result: E.Either<{ message: string }, A>): A {
  if (E.isLeft(result)) throw new Error(result.left.message);
  return result.right;
}

export const range = (count: number) => Array.from({ length: count }, (_, i) => i);
export const mean = (values: readonly number[]) =>
  values.reduce((sum, each) => sum + each, 0) / values.length;
export const rms = (values: readonly number[]) => Math.sqrt(mean(values.map((each) => each * each)));
export const share = <A>(items: readonly A[], holds: (item: A) => boolean) =>
  items.filter(holds).length / items.length;

const TOP_M = 100;
const M_AT_TOP = 340;

/** Through the given heights and values, then shifted so that every profile has the same M at the top node. */
function anchored(heightsM: number[], m: number[]): Profile {
  const atTop = m.at(-1)! + 0.118 * (TOP_M - heightsM.at(-1)!);
  return { heightsM: [...heightsM, TOP_M], m: [...m.map((value) => value - atTop + M_AT_TOP), M_AT_TOP] };
}

export const standard = anchored([0], [0]);

export const layer = (baseM: number, thicknessM: number, deficit: number, gradientBelow = 0.118) =>
  anchored([0, baseM, baseM + thicknessM], [0, gradientBelow * baseM, gradientBelow * baseM - deficit]);

export const surfaceDuct = (thicknessM: number, deficit: number) => anchored([0, thicknessM], [0, -deficit]);

export function evaporationDuct(ductHeightM: number): Profile {
  const heightsM = [0, ...range(150).map((i) => 99.9 * 0.9 ** (149 - i))];
  return anchored(
    heightsM,
    heightsM.map((z) => shapeM(real, { shape: 'evaporation', ductHeightM }, z)),
  );
}

const ductKinds: ((random: Random) => Profile)[] = [
  ({ uniform }) => surfaceDuct(uniform(15, 80), uniform(1, 25)),
  ({ uniform }) => layer(uniform(15, 60), uniform(10, 35), uniform(5, 30), uniform(0.1, 0.7)),
  ({ uniform }) =>
    anchored(
      [0, 22, 47, 73, 99],
      range(5).map((i) => 3 * i + uniform(-11, 11)),
    ),
  ({ uniform }) => evaporationDuct(uniform(4, 35)),
];

export function randomDucts(count: number, seed: number): Profile[] {
  const random = seededRandom(seed);
  return range(count).map((i) => ductKinds[i % ductKinds.length](random));
}

export const histories = {
  'rising layer': (t: number) => layer(20 + 1.2 * t, 12, 15),
  'swaying layer': (t: number) => layer(45 + 12 * Math.sin(t / 5), 20, 12 + 6 * Math.cos(t / 7)),
  'evaporation duct': (t: number) => evaporationDuct(16 + 10 * Math.sin(t / 6)),
  'growing surface duct': (t: number) => surfaceDuct(25 + t, 2 + 0.5 * t),
};

export const arrays = {
  vertical: range(11).map((i) => ({ rangeM: 5000, heightM: Math.max(2, 10 * i) })),
  horizontal: range(14).map((i) => ({ rangeM: 3000 + 700 * i, heightM: 90 })),
  scattered: range(13).map((i) => ({ rangeM: 3000 + 350 * ((5 * i) % 13), heightM: 4 + 8 * i })),
};

export const scenarioFrom = (
  profile: Profile,
  changes: Partial<Scenario> = {},
  frequencyHz = 3e9,
): Scenario => ({
  source: { frequencyHz, heightM: 10, beamWidthDeg: 3, tiltDeg: 0, polarization: 'H' },
  receivers: arrays.vertical,
  profile,
  ...changes,
  inversion: { nodesM: range(21).map((i) => 5 * i), ...changes.inversion },
});

/** On a mesh held to a tolerance well under any that the inversion uses. */
export const trueField = (scenario: Scenario, profile: Profile) =>
  right(simulate({ ...scenario, profile, tolerance: 2e-4 })).samples;

/** With noise, and a new gain and phase of the source. */
export function hear(field: readonly Complex[], time: number, snrDb: number, seed: number): Measurements {
  const { uniform } = seededRandom(~seed);
  const [gain, turn] = [10 ** uniform(-2, 2), uniform(0, 2 * Math.PI)];
  const readings = addNoise(field, snrDb, seed).map(({ re, im }, receiver) => ({
    receiver,
    amplitude: gain * Math.hypot(re, im),
    phaseRad: Math.atan2(im, re) + turn,
  }));
  return { time, readings };
}

/** One step a profile, each with its own noise. */
export const hearAll = (
  scenario: Scenario,
  truths: readonly Profile[],
  snrDb: number | ((t: number) => number) = 30,
) =>
  truths.map((truth, t) =>
    hear(trueField(scenario, truth), t, typeof snrDb === 'number' ? snrDb : snrDb(t), t),
  );

export const withAmplitude = (
  { time, readings }: Measurements,
  receiver: number,
  factor: number,
): Measurements => ({
  time,
  readings: readings.map((each) =>
    each.receiver === receiver ? { ...each, amplitude: each.amplitude * factor } : each,
  ),
});

export const withoutPhases = ({ time, readings }: Measurements): Measurements => ({
  time,
  readings: readings.map(({ receiver, amplitude }) => ({ receiver, amplitude })),
});

/** Readings that no profile gave. */
export function garbage(time: number, receivers: number): Measurements {
  const { uniform } = seededRandom(time);
  return {
    time,
    readings: range(receivers).map((receiver) => ({
      receiver,
      amplitude: uniform(0, 1),
      phaseRad: uniform(0, 7),
    })),
  };
}
