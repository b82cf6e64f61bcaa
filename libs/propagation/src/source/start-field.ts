/**
 * The field at range 0: g(z) ± g(−z), less the steep waves that reach no receiver. It is expanded in the
 * ground's own standing waves, so that leaving some out changes none of the others.
 */
import { type Complex, complex, real, type Scalar } from 'ductwave/algebra';
import type { Boundary } from '../discrete/grid.js';
import type { LinearMap } from '../discrete/linear.js';
import type { Problem } from '../discrete/problem.js';
import { fourier, nextPowerOfTwo } from '../fourier.js';
import { imageSign } from '../ground.js';
import type { Antenna } from '../scene.js';
import { beamOf } from './beam.js';
import { imageSpectrum } from './image.js';
import { GAUSSIAN_REACH, taperAt, taperedApertureM } from './taper.js';

/** A surface wave whose angle is this many taper widths off the real axis dies within the source's own reach. */
const SHALLOW_WAVE_WIDTHS = 2;

/** Zero outside these rows. */
export interface StartField<A = number> {
  readonly firstRow: number;
  readonly values: readonly Complex<A>[];
}

/** From its values to the grid's rows. */
export const placing = <A>({ firstRow, values }: StartField<A>): LinearMap => [
  { to: { first: firstRow, step: 1 }, from: { first: 0, step: 1 }, count: values.length, weights: 1 },
];

/** Sums the standing waves on the first `count` rows. Their wavenumbers lie halfway between a transform's. */
function sumWaves<A>(S: Scalar<A>, amplitudes: readonly Complex<A>[], count: number): Complex<A>[] {
  const C = complex(S);
  return fourier(C, amplitudes, 1)
    .slice(0, count)
    .map((value, row) => C.mul(value, C.cis((Math.PI * row) / amplitudes.length)));
}

export type WaveSum<A> = (amplitudes: readonly Complex<A>[], count: number) => Complex<A>[];

export function startField<A>(
  S: Scalar<A>,
  problem: Problem,
  antenna: Antenna<A>,
  ground: Boundary<A>,
  sum: WaveSum<A> = (amplitudes, count) => sumWaves(S, amplitudes, count),
): StartField<A> {
  const { scene, plan, grid, start } = problem;
  const { wavenumberPerM: k, dzM } = grid;
  const C = complex(S);
  const heightM = S.add(antenna.heightM, start.blockedM);
  const beam = beamOf(S, scene.source, { ...antenna, heightM }, start.slopeSin);
  const reachM = GAUSSIAN_REACH * taperedApertureM(S.primal(beam.apertureM), k, plan.taper.widthSin);
  const firstRow = Math.max(0, Math.floor((S.primal(heightM) - reachM) / dzM));
  const endRow = Math.ceil((S.primal(heightM) + reachM) / dzM);
  // The ground is out of a high antenna's reach, so a false one just under it shortens the transform.
  const boundary = firstRow > 0 ? 'pinned' : ground;
  const isLossy = boundary !== 'pinned' && S.primal(C.abs(boundary).re) > 0;
  const sign = imageSign(scene);
  const steepestPerM = k * (plan.taper.centreSin + plan.taper.widthSin);
  const image = isLossy ? imageSpectrum(S, beam, heightM, sign, steepestPerM) : () => C.zero;
  const direct = (p: Complex<A>): Complex<A> => beam.spectrum(p, firstRow * dzM);

  const size = nextPowerOfTwo(2 * (endRow - firstRow));
  const periodM = size * dzM;
  const amplitudes = Array<Complex<A>>(size).fill(C.zero);
  for (let n = 0; n < size / 2; n++) {
    const p = ((2 * n + 1) * Math.PI) / periodM;
    const share = taperAt(real, plan.taper, p / k);
    if (share === 0) break;
    const extra = image(C.of(p));
    const [rising, falling] = [C.add(direct(C.of(p)), extra), C.sub(direct(C.of(-p)), C.scale(extra, sign))];
    const reflection =
      boundary === 'pinned' ? C.of(-1) : C.div(C.sub(p / k, boundary), C.add(p / k, boundary));
    amplitudes[n] = C.scale(C.add(rising, C.mul(reflection, falling)), share / periodM);
    amplitudes[size - 1 - n] = C.div(amplitudes[n], reflection);
  }

  const surfaceWave =
    isLossy && sign > 0
      ? surfaceWaveOf(S, problem, boundary, (p) => C.add(direct(p), image(p)), periodM)
      : undefined;
  const values = sum(amplitudes, Math.min(endRow, grid.rows) - firstRow).map((value, i) => {
    const total = surfaceWave ? C.add(value, surfaceWave(i * dzM)) : value;
    if (beam.fieldAt) return total;
    // A table's corners give the aperture long tails, which are faded out rather than cut.
    const distance = S.div(S.sub((firstRow + i) * dzM, heightM), reachM);
    return C.scale(total, taperAt(S, { centreSin: 0.7, widthSin: 0.07 }, distance));
  });
  return { firstRow, values };
}

/** The wave exp(−ikηz) that clings to a lossy ground in vertical polarisation. */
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
  const share = taperAt(C, plan.taper, reachesFar ? impedance : C.fromReal(impedance.re));
  if (S.primal(share.re) === 0) return undefined;
  const p = C.scale(impedance, grid.wavenumberPerM);
  const shape = (heightM: number): Complex<A> => C.exp(C.mul(p, C.make(0, -heightM)));
  // The denominator undoes the aliasing of this wave's pole in the sum over the standing waves.
  const amplitude = C.div(C.mul(C.mul(p, C.make(0, 2)), spectrum(p)), C.add(1, shape(periodM)));
  return (heightM) => C.mul(C.mul(amplitude, shape(heightM)), share);
}
