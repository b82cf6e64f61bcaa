/** The field at range 0: g(z) ± g(−z), less the steep waves that reach no receiver. */
import { type Complex, complex, type Scalar } from 'ductwave/algebra';
import type { Boundary } from '../discrete/grid.js';
import type { LinearMap } from '../discrete/linear.js';
import type { Problem } from '../discrete/problem.js';
import { nextPowerOfTwo } from '../fourier.js';
import { imageSign } from '../ground.js';
import type { Antenna } from '../scene.js';
import { beamOf } from './beam.js';
import { imageSpectrum } from './image.js';
import { isLossy, keptWaves, type Spectrum, sumWaves, type WaveSum } from './standing-waves.js';
import { GAUSSIAN_REACH, taperAt, taperedApertureM } from './taper.js';

/** Zero outside these rows. */
export interface StartField<A = number> {
  readonly firstRow: number;
  readonly values: readonly Complex<A>[];
}

/** From its values to the grid's rows. */
export const placing = <A>({ firstRow, values }: StartField<A>): LinearMap => [
  { to: { first: firstRow, step: 1 }, from: { first: 0, step: 1 }, count: values.length, weights: 1 },
];

export function startField<A>(
  S: Scalar<A>,
  problem: Problem,
  antenna: Antenna<A>,
  ground: Boundary<A>,
  sum: WaveSum<A> = (waves, count) => sumWaves(S, waves, count),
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
  const sign = imageSign(scene);
  const steepestPerM = k * (plan.taper.centreSin + plan.taper.widthSin);
  const image = isLossy(S, boundary) ? imageSpectrum(S, beam, heightM, sign, steepestPerM) : () => C.zero;
  const direct = (p: Complex<A>): Complex<A> => beam.spectrum(p, firstRow * dzM);

  const spectrum: Spectrum<A> = {
    ofWave: (p) => {
      const extra = image(C.of(p));
      return [C.add(direct(C.of(p)), extra), C.sub(direct(C.of(-p)), C.scale(extra, sign))];
    },
    at: (p) => C.add(direct(p), image(p)),
  };
  const waves = keptWaves(S, problem, boundary, spectrum, nextPowerOfTwo(2 * (endRow - firstRow)));
  const values = sum(waves, Math.min(endRow, grid.rows) - firstRow).map((value, i) => {
    const total = waves.surfaceWave ? C.add(value, waves.surfaceWave(i * dzM)) : value;
    if (beam.fieldAt) return total;
    // A table's corners give the aperture long tails, which are faded out rather than cut.
    const distance = S.div(S.sub((firstRow + i) * dzM, heightM), reachM);
    return C.scale(total, taperAt(S, { centreSin: 0.7, widthSin: 0.07 }, distance));
  });
  return { firstRow, values };
}
