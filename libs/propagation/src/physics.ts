import type { Complex, ComplexScalar } from 'ductwave/algebra';
import type { GroundConstants } from 'ductwave/atmosphere';
import { VACUUM_PERMITTIVITY_F_PER_M } from '#internal/atmosphere';
import type { Source } from './scene.js';

const LIGHT_M_PER_S = 299_792_458;

export const RAD_PER_DEG = Math.PI / 180;
/** The refractive index's change for one unit of M. */
export const INDEX_PER_M_UNIT = 1e-6;

export const wavenumberPerM = ({ frequencyHz }: Source): number =>
  (2 * Math.PI * frequencyHz) / LIGHT_M_PER_S;

/** η in the ground's condition ∂u/∂z + ikηu = 0. */
export function impedance<A>(
  C: ComplexScalar<A>,
  { frequencyHz, polarization }: Source,
  { permittivity, conductivitySPerM }: GroundConstants<A>,
): Complex<A> {
  const lossPerSiemens = C.make(0, 1 / (2 * Math.PI * frequencyHz * VACUUM_PERMITTIVITY_F_PER_M));
  const epsilon = C.add(C.fromReal(permittivity), C.scale(lossPerSiemens, conductivitySPerM));
  const root = C.sqrt(C.sub(epsilon, 1));
  return polarization === 'H' ? root : C.div(root, epsilon);
}

export interface Loss {
  /** Between isotropic antennas: the beam's shape counts, its gain does not. */
  readonly lossDb: number;
  /** The field over that in free space on the beam's axis. */
  readonly propagationFactorDb: number;
}

/** An exact null, as on a conductor, is reported at this depth so that every figure stays finite. */
const DEEPEST_FACTOR_DB = -300;

/** Between isotropic antennas in empty space. */
export const freeSpaceLossDb = (source: Source, rangeM: number): number =>
  20 * Math.log10(2 * wavenumberPerM(source) * rangeM);

export function lossOf(source: Source, rangeM: number, { re, im }: Complex): Loss {
  const wavelengthM = (2 * Math.PI) / wavenumberPerM(source);
  const factor = Math.hypot(re, im) * Math.sqrt(wavelengthM * rangeM);
  const propagationFactorDb = Math.max(20 * Math.log10(factor), DEEPEST_FACTOR_DB);
  return {
    lossDb: freeSpaceLossDb(source, rangeM) - propagationFactorDb,
    propagationFactorDb,
  };
}
