/** The field at the end of one leg, as the start field of the next. */
import { type Complex, complex, erfc, real } from 'ductwave/algebra';
import { complexAt } from '../compiled/layout.js';
import { type Boundary, boundaryRow } from '../discrete/grid.js';
import { interpolatedAt } from '../discrete/probe.js';
import type { Problem } from '../discrete/problem.js';
import { nextPowerOfTwo } from '../fourier.js';
import type { Fade } from '../mesh/plan.js';
import { splitPlainWaves, sumWavesInParts } from './plain-waves.js';
import { keptWaves, type Spectrum } from './standing-waves.js';
import { GAUSSIAN_REACH, taperedApertureM } from './taper.js';

const C = complex(real);

/** The old field is sampled at most this many of its rows apart, so that none of its waves can pass for a wanted one. */
const WIDEST_SAMPLING = 1.3;

/** A field on its grid's rows, with real and imaginary parts in turn. */
export interface Arrival {
  readonly problem: Problem;
  readonly parts: Float64Array;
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

/** The field less its steep waves, what is too high to matter and each wave's false phase, on the rows of the next leg. */
export function handOver(
  arrival: Arrival,
  next: Problem,
  fade: Fade,
  boundary: Boundary,
  gainedRad: (perM: number) => number,
): Float64Array {
  const { grid, plan, start } = next;
  const reachM = GAUSSIAN_REACH * taperedApertureM(fade.widthM, grid.wavenumberPerM, plan.taper.widthSin);
  const count = Math.min(grid.rows, Math.ceil((fade.centreM - start.floorM + reachM) / grid.dzM));
  const size = nextPowerOfTwo(2 * count);
  const perRow = Math.max(1, nextPowerOfTwo(grid.dzM / (WIDEST_SAMPLING * arrival.problem.grid.dzM)));
  const stepM = grid.dzM / perRow;

  const samples = resampled(arrival, next, fade, stepM, perRow * count);
  const { weight } = boundaryRow(C, { ...grid, kDz: grid.kDz / perRow }, boundary);
  const { re, im } = C.mul(complexAt(samples, 0), weight);
  samples.set([re, im]);
  const waveAt = splitPlainWaves(samples, perRow * size, size / 2);
  const undone = (perM: number): Complex => C.cis(-gainedRad(perM));

  const spectrum: Spectrum<number> = {
    ofWave: (p, n) => {
      const [rising, falling] = waveAt(n);
      return [C.mul(rising, undone(p)), C.mul(falling, undone(-p))];
    },
    at: (p) => {
      const turn = C.exp(C.mul(p, C.make(0, -stepM)));
      let total = C.zero;
      for (let j = perRow * count - 1; j >= 0; j--)
        total = C.add(C.mul(total, turn), complexAt(samples, 2 * j));
      return C.mul(total, undone(p.re));
    },
  };
  const waves = keptWaves(real, next, boundary, spectrum, size);
  const parts = sumWavesInParts(waves, count);
  for (let row = 0; waves.surfaceWave && row < count; row++) {
    const clinging = waves.surfaceWave(row * grid.dzM);
    parts[2 * row] += clinging.re;
    parts[2 * row + 1] += clinging.im;
  }
  return parts;
}
