/** The field at the end of one leg, as the start field of the next. */
import { type Complex, complex, erfc, real } from 'ductwave/algebra';
import { complexAt } from '../compiled/layout.js';
import { type Boundary, boundaryRow, type Grid } from '../discrete/grid.js';
import { interpolatedAt } from '../discrete/probe.js';
import type { Problem } from '../discrete/problem.js';
import { numerovShare } from '../discrete/scheme.js';
import { nextPowerOfTwo } from '../fourier.js';
import type { Fade } from '../mesh/plan.js';
import { splitPlainWaves, sumPlainWaves } from './plain-waves.js';
import { type Spectrum, taperedField } from './standing-waves.js';
import type { StartField } from './start-field.js';
import { GAUSSIAN_REACH, taperedApertureM } from './taper.js';

const C = complex(real);

/** The old field is sampled at most this many of its rows apart, so that none of its waves can pass for a wanted one. */
const WIDEST_SAMPLING = 1.3;

/** A field on its grid's rows, with real and imaginary parts in turn. */
export interface Arrival {
  readonly problem: Problem;
  readonly parts: Float64Array;
}

/** A length of path that is marched on a grid, and whose error in phase is to be undone here. */
export interface Lag {
  readonly grid: Grid;
  readonly lengthM: number;
}

/** The phase by which the grids put a wave ahead: the scheme takes it for a slightly shallower one. */
function gainedRad(lags: readonly Lag[], perM: number): number {
  return lags.reduce((total, { grid: { wavenumberPerM: k, dzM, kDz }, lengthM }) => {
    const stiffness = (2 * Math.sin(Math.min(Math.PI, perM * dzM) / 2)) ** 2 / kDz ** 2;
    const [seen, actual] = [stiffness / (1 - numerovShare(kDz) * stiffness), (perM / k) ** 2].map((square) =>
      Math.min(square, 0.99),
    );
    return total + (k * lengthM * (actual - seen)) / (Math.sqrt(1 - seen) + Math.sqrt(1 - actual));
  }, 0);
}

/** The faded field at even heights above the new floor, as seen from its slope, times the step between them. */
function resampled(
  { problem, parts }: Arrival,
  next: Problem,
  fade: Fade,
  stepM: number,
  size: number,
): Float64Array {
  const [{ end, grid, plan }, { start }] = [problem, next];
  const [riseM, mirror] = [start.floorM - end.floorM, problem.mirrorAt(end)];
  // In a matched layer the heights are complex, so what it holds is not the field there.
  const validM = plan.topM - (plan.absorber.depthM > 0 ? plan.absorber.thicknessM : grid.dzM);
  const centreM = fade.centreM - start.floorM;
  const topM = Math.min(validM - riseM, centreM + GAUSSIAN_REACH * fade.widthM);
  const samples = new Float64Array(2 * size);
  for (let j = Math.max(0, Math.ceil(-riseM / stepM)); j * stepM <= topM && j < size; j++) {
    const heightM = j * stepM;
    const { re, im } = interpolatedAt(parts, Math.max(0, heightM + riseM) / grid.dzM, mirror);
    const widths = (heightM - centreM) / fade.widthM;
    const weightM = widths < -GAUSSIAN_REACH ? stepM : (stepM * erfc(real, widths)) / 2;
    const phaseRad =
      grid.wavenumberPerM * (end.extraPathM + end.slopeSin * (heightM + riseM) - start.slopeSin * heightM);
    const cos = weightM * Math.cos(phaseRad);
    const sin = weightM * Math.sin(phaseRad);
    samples[2 * j] = re * cos - im * sin;
    samples[2 * j + 1] = re * sin + im * cos;
  }
  return samples;
}

/** The field less its steep waves and what is too high to matter, on the rows of the next leg. */
export function handOver(
  arrival: Arrival,
  next: Problem,
  fade: Fade,
  boundary: Boundary,
  lags: readonly Lag[],
): StartField {
  const { grid, plan, start } = next;
  const reachM = GAUSSIAN_REACH * taperedApertureM(fade.widthM, grid.wavenumberPerM, plan.taper.widthSin);
  const count = Math.min(grid.rows, Math.ceil((fade.centreM - start.floorM + reachM) / grid.dzM));
  const size = nextPowerOfTwo(2 * count);
  const perRow = Math.max(1, nextPowerOfTwo(grid.dzM / (WIDEST_SAMPLING * arrival.problem.grid.dzM)));
  const stepM = grid.dzM / perRow;

  const samples = resampled(arrival, next, fade, stepM, perRow * size).fill(0, 2 * perRow * count);
  const { weight } = boundaryRow(C, { ...grid, kDz: grid.kDz / perRow }, boundary);
  const { re, im } = C.mul(complexAt(samples, 0), weight);
  samples.set([re, im]);
  const waveAt = splitPlainWaves(samples.slice());
  const undone = (perM: number): Complex => C.cis(-gainedRad(lags, perM));

  const spectrum: Spectrum<number> = {
    ofWave: (p, n) => {
      const turn = undone(p);
      return [C.mul(waveAt(n), turn), C.mul(waveAt(perRow * size - 1 - n), turn)];
    },
    at: (p) => {
      const turn = C.exp(C.mul(p, C.make(0, -stepM)));
      let total = C.zero;
      for (let j = perRow * count - 1; j >= 0; j--)
        total = C.add(C.mul(total, turn), complexAt(samples, 2 * j));
      return C.mul(total, undone(p.re));
    },
  };
  return {
    firstRow: 0,
    values: taperedField(real, next, boundary, spectrum, { size, count }, sumPlainWaves),
  };
}
