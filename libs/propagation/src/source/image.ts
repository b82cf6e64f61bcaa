import { type Complex, complex, type Scalar } from 'ductwave/algebra';
import { nextPowerOfTwo } from '../fourier.js';
import type { Beam } from './beam.js';
import { GAUSSIAN_REACH } from './taper.js';

/** The most that the integrand may turn or fall between two of Simpson's points. */
const STEP_RAD = 0.4;

/**
 * The spectrum of what a low antenna's start field has beyond g on the whole line: the image above the
 * ground, less g below it. Over a conductor the two cancel in every standing wave. At −p it is −sign times
 * its value at p.
 */
export function imageSpectrum<A>(
  S: Scalar<A>,
  beam: Beam<A>,
  heightM: A,
  sign: number,
  steepestPerM: number,
): (p: Complex<A>) => Complex<A> {
  const C = complex(S);
  const { fieldAt } = beam;
  const depthM = S.sub(S.mul(GAUSSIAN_REACH, beam.apertureM), heightM);
  if (!fieldAt || S.primal(depthM) <= 0) return () => C.zero;

  const ratePerM = Math.max(steepestPerM, 4 / S.primal(beam.apertureM));
  const intervals = nextPowerOfTwo(2 + (S.primal(depthM) * ratePerM) / STEP_RAD);
  // The points move with the antenna, and are differentiated too: so the slope is that of this very sum.
  const stepM = S.div(depthM, intervals);
  const simpson = (i: number): A => S.mul(stepM, (i === 0 ? 1 : 2 + 2 * (i % 2)) / 3);
  const samples = Array.from({ length: intervals }, (_, i) => C.scale(fieldAt(S.mul(stepM, -i)), simpson(i)));
  const transform = (p: Complex<A>, direction: number): Complex<A> => {
    const turn = C.exp(C.mul(p, C.make(0, S.mul(stepM, direction))));
    return samples.reduceRight((sum, sample) => C.add(C.mul(sum, turn), sample), C.zero);
  };
  return (p) => C.sub(C.scale(transform(p, -1), sign), transform(p, 1));
}
