// A second solver for the examples' links: Crank and Nicolson's march of the narrow-angle equation over the sea.
import { mAt, type Profile } from 'ductwave/atmosphere';

export interface Link {
  readonly frequencyHz: number;
  readonly heightM: number;
  readonly beamWidthDeg: number;
  readonly tiltDeg?: number;
  readonly rangeM: number;
}

const [DZ_M, DX_M, TOP_M, ABSORBER_M] = [0.1, 25, 240, 140];
const ROWS = TOP_M / DZ_M;
const RAD_PER_DEG = Math.PI / 180;

const wavenumberOf = (frequencyHz: number): number => (2 * Math.PI * frequencyHz) / 299_792_458;

export const freeSpaceDb = (frequencyHz: number, rangeM: number): number =>
  20 * Math.log10(2 * wavenumberOf(frequencyHz) * rangeM);

/** The field at the sea is iε times its rise to the first row. Waves reflect by Miller and Brown's factor. */
function roughness(k: number, profile: Profile, windMPerS: number): number {
  if (windMPerS === 0) return 0;
  const rmsHeightM = 0.0051 * windMPerS ** 2;
  // The angle of the ray that just stays in the duct.
  const sin = Math.sqrt(2e-6 * (mAt(profile, rmsHeightM) - Math.min(...profile.m)));
  const xi = 2 * (k * rmsHeightM * sin) ** 2;
  const kept = Math.exp(-xi) * (1 + xi ** 2 / 4);
  return (1 - kept) / (1 + kept) / (k * sin * DZ_M);
}

/** The path loss in horizontal polarisation, at any height under the absorber. */
export function seaLossDb(link: Link, profile: Profile, windMPerS = 0): (heightM: number) => number {
  const k = wavenumberOf(link.frequencyHz);
  const waistM = Math.sqrt(2 * Math.LN2) / (k * Math.sin((RAD_PER_DEG * link.beamWidthDeg) / 2));
  const rows = () => new Float64Array(ROWS + 1);
  const [re, im, pivotRe, pivotIm, sweptRe, sweptIm] = [rows(), rows(), rows(), rows(), rows(), rows()];

  const epsilon = roughness(k, profile, windMPerS);
  [pivotRe[0], pivotIm[0]] = [-(epsilon ** 2) / (1 + epsilon ** 2), -epsilon / (1 + epsilon ** 2)];

  // A step solves (T − ic)w = −2ic·u, and takes w − u. T is the second difference, plus the air and the absorber.
  const c = (-4 * k * DZ_M ** 2) / DX_M;
  for (let j = 1; j < ROWS; j++) {
    const z = j * DZ_M;
    const size = Math.exp(-(((z - link.heightM) / waistM) ** 2));
    const phase = k * z * Math.sin(RAD_PER_DEG * (link.tiltDeg ?? 0));
    [re[j], im[j]] = [size * Math.cos(phase), size * Math.sin(phase)];

    const damping = 60 * Math.max(0, 1 - (TOP_M - z) / ABSORBER_M) ** 3;
    const perM = 2e-6 * (k * DZ_M) ** 2;
    const a = perM * (mAt(profile, z) - profile.m[0]) - 2 - pivotRe[j - 1];
    const b = perM * damping - c - pivotIm[j - 1];
    [pivotRe[j], pivotIm[j]] = [a / (a * a + b * b), -b / (a * a + b * b)];
  }

  for (let x = 0; x < link.rangeM; x += DX_M) {
    for (let j = 1; j < ROWS; j++) {
      const a = 2 * c * im[j] - sweptRe[j - 1];
      const b = -2 * c * re[j] - sweptIm[j - 1];
      sweptRe[j] = a * pivotRe[j] - b * pivotIm[j];
      sweptIm[j] = a * pivotIm[j] + b * pivotRe[j];
    }
    for (let j = ROWS - 1; j > 0; j--) {
      sweptRe[j] -= pivotRe[j] * sweptRe[j + 1] - pivotIm[j] * sweptIm[j + 1];
      sweptIm[j] -= pivotRe[j] * sweptIm[j + 1] + pivotIm[j] * sweptRe[j + 1];
      re[j] = sweptRe[j] - re[j];
      im[j] = sweptIm[j] - im[j];
    }
  }

  const onAxisInFreeSpace = waistM * Math.sqrt(k / (2 * link.rangeM));
  return (heightM) => {
    const j = Math.round(heightM / DZ_M);
    return (
      freeSpaceDb(link.frequencyHz, link.rangeM) -
      20 * Math.log10(Math.hypot(re[j], im[j]) / onAxisInFreeSpace)
    );
  };
}
