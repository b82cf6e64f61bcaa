/** The longest range step that the approximant allows. */
import { type Complex, complex, real } from 'ductwave/algebra';
import { potential } from '../discrete/scheme.js';
import { approximant, valueAt } from '../pade/approximant.js';
import { INDEX_PER_M_UNIT } from '../physics.js';
import { remembering } from '../remember.js';
import type { Mesh } from '../scene.js';
import { taperAt } from '../source/taper.js';
import type { Accuracy, Needs } from './needs.js';

const C = complex(real);

/** Below this error a step, rounding in the partial fractions takes over. */
const ROUNDING = 1e-11;
const STRAY_SAMPLES = 12;
const MOST_STEPS = 1e9;

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** √(m² − sin²θ) − 1 in M units, for a wave that lies `dropM` under the level `m`. */
const rangeIndexM = (m: number, dropM: number): number =>
  m + (Math.sqrt(Math.max(0, 1 - 2 * INDEX_PER_M_UNIT * dropM)) - 1) / INDEX_PER_M_UNIT;

/** The needs that the approximant must meet. */
type Band = Pick<
  Needs,
  'wantedSin' | 'launchedSin' | 'taperCentreSin' | 'taperWidthSin' | 'highestM' | 'negatedLowestM'
>;

/** The range indices of the waves that matter. */
export function indexRange({ negatedLowestM, highestM }: Band): { centreM: number; halfM: number } {
  const lowestM = rangeIndexM(highestM, highestM + negatedLowestM);
  return { centreM: (highestM + lowestM) / 2, halfM: (highestM - lowestM) / 2 };
}

/**
 * Past its range the approximant slows steep waves, so that they seem to climb less and strike the
 * receivers. This is the strongest of them that the taper and the approximant's damping leave.
 */
function strayStrength(needs: Band, stepAt: (m: number) => Complex, radPerM: number, steps: number): number {
  const { wantedSin, launchedSin, highestM, negatedLowestM } = needs;
  const taper = { centreSin: needs.taperCentreSin, widthSin: needs.taperWidthSin };
  const dropOf = (sin: number): number => sin ** 2 / (2 * INDEX_PER_M_UNIT);
  const strengths = Array.from({ length: launchedSin > wantedSin ? STRAY_SAMPLES : 0 }, (_, i) => {
    const sin = wantedSin + ((i + 1) * (launchedSin - wantedSin)) / STRAY_SAMPLES;
    const m = rangeIndexM(highestM, highestM + negatedLowestM + dropOf(sin) - dropOf(wantedSin));
    const turn = C.arg(C.div(stepAt(m + 0.1 / radPerM), stepAt(m))).re / 0.1;
    const isSlowed = sin * turn < wantedSin + taper.widthSin && turn < 0.98;
    return isSlowed ? taperAt(real, taper, sin) * C.abs(stepAt(m)).re ** steps : 0;
  });
  return Math.max(0, ...strengths);
}

/** All that the range step of a leg depends on. */
export interface Stride<Wanted = Needs> {
  readonly wavenumberPerM: number;
  readonly lengthM: number;
  /** From the source to the first receiver that the leg's waves can strike. */
  readonly nearestM: number;
  readonly needs: Wanted;
  readonly accuracy: Accuracy;
  /** The leg's share of the error allowed. */
  readonly share: number;
  readonly pade: Mesh['pade'];
}

/** From the error term of exp's approximant, which is close for all but wide angles. */
function estimatedSteps({ wavenumberPerM, lengthM, needs, accuracy, share, pade }: Stride<Band>): number {
  const order = pade[0] + pade[1];
  const constant = (factorial(pade[0]) * factorial(pade[1])) / (factorial(order) * factorial(order + 1));
  const phaseRad = wavenumberPerM * lengthM * INDEX_PER_M_UNIT * indexRange(needs).halfM;
  const estimate = phaseRad * ((constant * phaseRad) / (share * accuracy.relative)) ** (1 / order);
  // A step damps the absorber's own waves by only about a neper.
  return Math.ceil(Math.max(estimate, 0.8 * Math.log(1 / accuracy.floor), 2));
}

function testedSteps(stride: Stride<Band>): number {
  const { wavenumberPerM: k, lengthM, nearestM, needs, accuracy, share, pade } = stride;
  const { centreM, halfM } = indexRange(needs);
  const isEnough = (steps: number): boolean => {
    const step = approximant((k * lengthM) / steps, centreM, pade);
    const radPerM = ((k * lengthM) / steps) * INDEX_PER_M_UNIT;
    const stepAt = (m: number): Complex => valueAt(step, potential(real, m, centreM));
    const miss = (m: number): number => C.abs(C.sub(stepAt(m), C.cis(radPerM * m))).re;
    return (
      Math.max(miss(centreM - halfM), miss(centreM + halfM)) <=
        Math.max((share * accuracy.relative) / steps, ROUNDING) &&
      strayStrength(needs, stepAt, radPerM, Math.ceil((steps * nearestM) / lengthM)) <= accuracy.floor
    );
  };
  let steps = estimatedSteps(stride);
  while (steps < MOST_STEPS && !isEnough(steps)) steps = Math.ceil(steps * 1.1);
  return steps;
}

function stepOfM({ wavenumberPerM, lengthM, needs, accuracy }: Stride, steps: number): number {
  const layersAllowM = Math.sqrt(
    (6 * accuracy.relative) / (wavenumberPerM * INDEX_PER_M_UNIT * needs.variationPerM),
  );
  return Math.min(lengthM / steps, layersAllowM);
}

/** Close enough to compare the cost of meshes, and far quicker. */
export const estimatedRangeStepM = (stride: Stride): number => stepOfM(stride, estimatedSteps(stride));

/** A series of like profiles asks the same question many times. */
const rememberedSteps = remembering(4096, testedSteps);

export function rangeStepM(stride: Stride): number {
  const { wantedSin, launchedSin, taperCentreSin, taperWidthSin, highestM, negatedLowestM } = stride.needs;
  const needs = { wantedSin, launchedSin, taperCentreSin, taperWidthSin, highestM, negatedLowestM };
  return stepOfM(stride, rememberedSteps({ ...stride, needs }));
}
