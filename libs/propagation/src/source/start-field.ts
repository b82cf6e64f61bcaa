/**
 * The field at range 0: g(z) ± g(−z), less the steep waves that reach no receiver. It is expanded in the
 * ground's own standing waves, so that leaving some out changes none of the others.
 */
import { type Complex, complex, real, type Scalar } from 'ductwave/algebra';
import type { Boundary } from '../discrete/grid.js';
import type { Problem } from '../discrete/problem.js';
import { fourier, nextPowerOfTwo } from '../fourier.js';
import { imageSign } from '../ground.js';
import type { Antenna } from '../scene.js';
import { type Beam, beamOf } from './beam.js';
import { GAUSSIAN_REACH, taperAt, taperedApertureM } from './taper.js';

const IMAGE_INTERVALS = 240;

/** Zero outside these rows. */
export interface StartField<A = number> {
  readonly firstRow: number;
  readonly values: readonly Complex<A>[];
}

/**
 * The spectrum of what a low antenna's start field has beyond g on the whole line: the image above the
 * ground, less g below it. Over a conductor the two cancel in every standing wave.
 */
function imageSpectrum<A>(
  S: Scalar<A>,
  beam: Beam<A>,
  heightM: A,
  sign: number,
): (p: Complex<A>) => Complex<A> {
  const C = complex(S);
  const depthM = GAUSSIAN_REACH * S.primal(beam.apertureM) - S.primal(heightM);
  const { fieldAt } = beam;
  if (!fieldAt || depthM <= 0) return () => C.zero;
  const stepM = depthM / IMAGE_INTERVALS;
  const simpson = (i: number): number => ((i === 0 ? 1 : 2 + 2 * (i % 2)) * stepM) / 3;
  const samples = Array.from({ length: IMAGE_INTERVALS }, (_, i) => C.scale(fieldAt(-i * stepM), simpson(i)));
  const transform = (p: Complex<A>, direction: number): Complex<A> => {
    const turn = C.exp(C.mul(p, C.make(0, direction * stepM)));
    return samples.reduceRight((sum, sample) => C.add(C.mul(sum, turn), sample), C.zero);
  };
  return (p) => C.sub(C.scale(transform(p, -1), sign), transform(p, 1));
}

export function startField<A>(
  S: Scalar<A>,
  problem: Problem,
  antenna: Antenna<A>,
  ground: Boundary<A>,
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
  const image = isLossy ? imageSpectrum(S, beam, heightM, imageSign(scene)) : () => C.zero;
  const spectrum = (p: Complex<A>): Complex<A> =>
    C.mul(C.add(beam.spectrum(p), image(p)), C.exp(C.mul(p, C.make(0, firstRow * dzM))));

  const size = nextPowerOfTwo(2 * (endRow - firstRow));
  const periodM = size * dzM;
  const amplitudes = Array<Complex<A>>(size).fill(C.zero);
  for (let n = 0; n < size / 2; n++) {
    const p = ((2 * n + 1) * Math.PI) / periodM;
    const share = taperAt(real, plan.taper, p / k);
    if (share === 0) break;
    const [rising, falling] = [spectrum(C.of(p)), spectrum(C.of(-p))];
    const reflection =
      boundary === 'pinned' ? C.of(-1) : C.div(C.sub(p / k, boundary), C.add(p / k, boundary));
    amplitudes[n] = C.scale(C.add(rising, C.mul(reflection, falling)), share / periodM);
    amplitudes[size - 1 - n] = C.div(amplitudes[n], reflection);
  }
  const standing = fourier(C, amplitudes, 1);

  const surfaceWave =
    isLossy && imageSign(scene) > 0 ? surfaceWaveOf(S, problem, boundary, spectrum, periodM) : undefined;
  const values = standing.slice(0, Math.min(endRow, grid.rows) - firstRow).map((value, i) => {
    const total = C.add(C.mul(value, C.cis((Math.PI * i) / size)), surfaceWave?.(i * dzM) ?? C.zero);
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
  const share = taperAt(S, plan.taper, impedance.re);
  if (S.primal(share) === 0) return undefined;
  const p = C.scale(impedance, grid.wavenumberPerM);
  const shape = (heightM: number): Complex<A> => C.exp(C.mul(p, C.make(0, -heightM)));
  // The denominator undoes the aliasing of this wave's pole in the sum over the standing waves.
  const amplitude = C.div(C.mul(C.mul(p, C.make(0, 2)), spectrum(p)), C.add(1, shape(periodM)));
  return (heightM) => C.scale(C.mul(amplitude, shape(heightM)), share);
}
