import type { Mesh } from 'ductwave/propagation';
import type { MeanAndSpread } from '../statistics.js';

/** One frequency's figures in Table 1, from the paper or from one of our methods. */
export interface Figures {
  readonly frequencyHz: number;
  readonly source: 'published' | 'lbfgsb' | 'filter';
  readonly dxM: number;
  readonly dzM: number;
  readonly solveS: number;
  readonly gradientS: number;
  readonly iterations: number;
  readonly memoryMb: number;
  readonly profileS: number;
  readonly error: MeanAndSpread;
}

/** Table 1 of M. S. Lytaev, Journal of Radio Electronics 2025 no. 3, doi 10.30898/1684-1719.2025.3.11. */
export const PUBLISHED: readonly Figures[] = [
  // Hz, Δz m, solve s, gradient s, iterations, MB, profile s, error
  [0.5e9, 1, 0.015, 0.03, 16, 3.05, 0.72, 2.9e-3],
  [1e9, 1, 0.015, 0.03, 33, 3.05, 1.5, 2.5e-3],
  [3e9, 0.25, 0.06, 0.12, 45, 12.2, 8.1, 1.3e-3],
  [5e9, 0.15, 0.09, 0.17, 46, 20.34, 12.4, 1.2e-3],
].map(([frequencyHz, dzM, solveS, gradientS, iterations, memoryMb, profileS, error]) => ({
  frequencyHz,
  source: 'published',
  dxM: 50,
  dzM,
  solveS,
  gradientS,
  iterations,
  memoryMb,
  profileS,
  error: { mean: error },
}));

export const TABLE_SNR_DB = 30;

export const publishedMesh = ({ dxM, dzM }: Figures): Mesh => ({ dxM, dzM, topM: 250, pade: [7, 8] });

export const publishedGamma = (snrDb: number): number => (snrDb <= 10 ? 1e-2 : 1e-3);
