import { paperHistory, paperScenario } from '#internal/inversion';
import type { Case, Study } from '../study.js';
import { PUBLISHED, publishedGamma, publishedMesh, TABLE_SNR_DB, type Figures } from './published.js';

export const FIGURES_FREQUENCY_HZ = 3e9;
const OTHER_SNRS_DB = [10, 20, 40, 50];

/** The paper's method has the paper's γ, and for the table its costly mesh. Ours is not even told the noise level. */
function bothMethods(published: Figures, snrDb: number, seeds: readonly number[]): Case[] {
  const scenario = paperScenario(published.frequencyHz);
  const inversion = { ...scenario.inversion, gamma: publishedGamma(snrDb) };
  const mesh = snrDb === TABLE_SNR_DB ? publishedMesh(published) : undefined;
  const common = { snrDb, receivers: 'mast', seeds };
  return [
    { ...common, method: 'lbfgsb', scenario: { ...scenario, mesh, inversion } },
    { ...common, method: 'filter', scenario },
  ];
}

/** The cases of Table 1, and for the figures those at the other noise levels, with the first seed. */
export function paperStudy(seeds: readonly number[], withFigures: boolean): Study {
  const noiseSweep = PUBLISHED.filter(({ frequencyHz }) => frequencyHz === FIGURES_FREQUENCY_HZ).flatMap(
    (published) => OTHER_SNRS_DB.flatMap((snrDb) => bothMethods(published, snrDb, seeds.slice(0, 1))),
  );
  return {
    history: paperHistory().map((profile, time) => ({ time, profile })),
    dated: false,
    amplitudeOnly: false,
    cases: [
      ...PUBLISHED.flatMap((published) => bothMethods(published, TABLE_SNR_DB, seeds)),
      ...(withFigures ? noiseSweep : []),
    ],
  };
}
