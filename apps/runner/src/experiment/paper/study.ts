import type { Mesh } from 'ductwave/propagation';
import { paperHistory, paperScenario } from '#internal/inversion';
import type { Case, Method, Study } from '../study.js';
import { PUBLISHED, publishedGamma, publishedMesh, TABLE_SNR_DB, type Figures } from './published.js';

export type PaperCase = Case & { readonly snrDb: number };

export const COMPARED = ['lbfgsb', 'filter'] as const;
export const FIGURES_FREQUENCY_HZ = 3e9;
const OTHER_SNRS_DB = [10, 20, 40, 50];

/** The paper's method has the paper's γ. Ours is not even told the noise level. */
function caseOf(
  method: Method,
  frequencyHz: number,
  snrDb: number,
  seeds: readonly number[],
  mesh?: Mesh,
): PaperCase {
  const scenario = { ...paperScenario(frequencyHz), mesh };
  const inversion = { ...scenario.inversion, gamma: publishedGamma(snrDb) };
  return {
    method,
    snrDb,
    receivers: 'mast',
    seeds,
    scenario: method === 'lbfgsb' ? { ...scenario, inversion } : scenario,
  };
}

/** The paper's mesh costs many times ours for the same answer, so only the first seed runs on it. */
function tableCases(published: Figures, seeds: readonly number[]): PaperCase[] {
  const { frequencyHz } = published;
  return [
    caseOf('lbfgsb', frequencyHz, TABLE_SNR_DB, seeds.slice(0, 1), publishedMesh(published)),
    caseOf('lbfgsb', frequencyHz, TABLE_SNR_DB, seeds.slice(1)),
    caseOf('filter', frequencyHz, TABLE_SNR_DB, seeds),
  ].filter((one) => one.seeds.length > 0);
}

/** The cases of Table 1, and for the figures those at the other noise levels, with the first seed. */
export function paperStudy(seeds: readonly number[], withFigures: boolean): Study<PaperCase> {
  const noiseSweep = OTHER_SNRS_DB.flatMap((snrDb) =>
    COMPARED.map((method) => caseOf(method, FIGURES_FREQUENCY_HZ, snrDb, seeds.slice(0, 1))),
  );
  return {
    history: paperHistory().map((profile, time) => ({ time, profile })),
    dated: false,
    amplitudeOnly: false,
    cases: [
      ...PUBLISHED.flatMap((published) => tableCases(published, seeds)),
      ...(withFigures ? noiseSweep : []),
    ],
  };
}
