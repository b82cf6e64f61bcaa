/** A field expanded in the ground's own standing waves, so that leaving some out changes none of the others. */
import { type Complex, complex, real, type Scalar } from 'ductwave/algebra';
import type { Boundary } from '../discrete/grid.js';
import type { Problem } from '../discrete/problem.js';
import { fourier } from '../fourier.js';
import { taperAt } from './taper.js';

/** A surface wave whose angle is this many taper widths off the real axis dies within the source's own reach. */
const SHALLOW_WAVE_WIDTHS = 2;

/** ∫ u(z) exp(−ipz) dz over the heights above the ground. */
export interface Spectrum<A> {
  /** At p and at −p, for the `n`th standing wave. */
  readonly ofWave: (p: number, n: number) => readonly [rising: Complex<A>, falling: Complex<A>];
  readonly at: (p: Complex<A>) => Complex<A>;
}

/** The wave exp(−ikηz) that clings to a lossy ground in vertical polarisation, or to a rough one. */
function surfaceWaveOf<A>(
  S: Scalar<A>,
  { plan, grid }: Problem,
  impedance: Complex<A>,
  spectrum: (p: Complex<A>) => Complex<A>,
  periodM: number,
): ((heightM: number) => Complex<A>) | undefined {
  const C = complex(S);
  // A wave that reaches far up is cancelled there by the standing waves, but only if both share one taper.
  const reachesFar = Math.abs(S.primal(impedance.im)) < SHALLOW_WAVE_WIDTHS * plan.taper.widthSin;
  if (!reachesFar && S.primal(impedance.im) > 0) return undefined;
  const share = taperAt(C, plan.taper, reachesFar ? impedance : C.fromReal(impedance.re));
  if (S.primal(share.re) === 0) return undefined;
  const p = C.scale(impedance, grid.wavenumberPerM);
  const shape = (heightM: number): Complex<A> => C.exp(C.mul(p, C.make(0, -heightM)));
  // The denominator undoes the aliasing of this wave's pole in the sum over the standing waves.
  const amplitude = C.div(C.mul(C.mul(p, C.make(0, 2)), spectrum(p)), C.add(1, shape(periodM)));
  return (heightM) => C.mul(C.mul(amplitude, shape(heightM)), share);
}

export interface Waves<A> {
  /** Of the rising and the falling part of each standing wave, from the shallowest up. */
  readonly amplitudes: readonly (readonly [Complex<A>, Complex<A>])[];
  /** Of the transform that sums them: a power of two, and at least twice the rows that the field fills. */
  readonly size: number;
  /** By height. */
  readonly surfaceWave?: (heightM: number) => Complex<A>;
}

/** Those that the plan's taper keeps. */
export function keptWaves<A>(
  S: Scalar<A>,
  problem: Problem,
  boundary: Boundary<A>,
  spectrum: Spectrum<A>,
  size: number,
): Waves<A> {
  const C = complex(S);
  const { wavenumberPerM: k, dzM } = problem.grid;
  const periodM = size * dzM;
  const amplitudes: [Complex<A>, Complex<A>][] = [];
  for (let n = 0; n < size / 2; n++) {
    const p = ((2 * n + 1) * Math.PI) / periodM;
    const share = taperAt(real, problem.plan.taper, p / k);
    if (share === 0) break;
    const [rising, falling] = spectrum.ofWave(p, n);
    const reflection =
      boundary === 'pinned' ? C.of(-1) : C.div(C.sub(p / k, boundary), C.add(p / k, boundary));
    const amplitude = C.scale(C.add(rising, C.mul(reflection, falling)), share / periodM);
    amplitudes.push([amplitude, C.div(amplitude, reflection)]);
  }
  return {
    amplitudes,
    size,
    surfaceWave: isLossy(S, boundary) ? surfaceWaveOf(S, problem, boundary, spectrum.at, periodM) : undefined,
  };
}

/** Sums the standing waves on the first `count` rows. Their wavenumbers lie halfway between a transform's. */
export function sumWaves<A>(S: Scalar<A>, { amplitudes, size }: Waves<A>, count: number): Complex<A>[] {
  const C = complex(S);
  const terms = Array<Complex<A>>(size).fill(C.zero);
  amplitudes.forEach((pair, n) => ([terms[n], terms[size - 1 - n]] = pair));
  return fourier(C, terms, 1)
    .slice(0, count)
    .map((value, row) => C.mul(value, C.cis((Math.PI * row) / size)));
}

export type WaveSum<A> = (waves: Waves<A>, count: number) => Complex<A>[];

export const isLossy = <A>(S: Scalar<A>, boundary: Boundary<A>): boundary is Complex<A> =>
  boundary !== 'pinned' && S.primal(complex(S).abs(boundary).re) > 0;
