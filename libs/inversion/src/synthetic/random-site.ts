// A site as it truly stands. It is built from plain geometry, and shares no formula with the blocks that model it.
import { RAD_PER_DEG, wavenumberPerM } from '#internal/propagation';
import { complex, real, type Complex } from 'ductwave/algebra';
import type { Scene } from 'ductwave/propagation';
import { mastsOf } from '../problem/masts.js';
import type { Scenario } from '../scenario.js';
import { indices } from '../support/sequences.js';
import { seededRandom } from './random.js';

const C = complex(real);
/** In steps. */
const TIDE_PERIOD = { min: 30, max: 90 };
/** Of the antenna's height, so that it stays dry. */
const HIGHEST_WATER = 0.8;

/** The site at one time step. */
export interface TrueSite {
  readonly waterLevelM: number;
  /** With heights above the water. */
  readonly scene: Scene;
  /** What the receivers make of the field that is computed for `scene`. */
  readonly hear: (field: readonly Complex[], frequencyHz: number) => Complex[];
}

/** Draws each error that the scenario's `uncertainty` lists. The tide is a sine with the stated RMS. */
export function randomSite(scenario: Scenario, steps: number, seed: number): TrueSite[] {
  const { uncertainty = {}, source, receivers } = scenario;
  const { normal, uniform } = seededRandom(seed);
  const draw = (count: number, sigma = 0): number[] => indices(count).map(() => sigma * normal());
  const masts = mastsOf(scenario);
  const [antennaErrorM] = draw(1, uncertainty.antennaHeightM);
  const [errorsM, gainsDb, phasesDeg] = (
    ['receiverHeightM', 'receiverGainDb', 'receiverPhaseDeg'] as const
  ).map((name) => draw(receivers.length, uncertainty[name]));
  const [furtherM, leansDeg] = (['mastRangeM', 'mastLeanDeg'] as const).map((name) =>
    draw(masts.rangesM.length, uncertainty[name]),
  );
  const [period, start] = [uniform(TIDE_PERIOD.min, TIDE_PERIOD.max), uniform(0, 1)];
  const antennaM = Math.abs(source.heightM + antennaErrorM);

  return indices(steps).map((step) => {
    const swaysDeg = draw(masts.rangesM.length, uncertainty.mastSwayDeg);
    const tideM =
      Math.SQRT2 * (uncertainty.waterLevelM ?? 0) * Math.sin(2 * Math.PI * (step / period + start));
    const waterLevelM = Math.min(tideM, HIGHEST_WATER * antennaM);
    return {
      waterLevelM,
      scene: {
        ...scenario,
        source: { ...source, heightM: antennaM - waterLevelM },
        receivers: receivers.map(({ rangeM, heightM }, i) => ({
          rangeM: rangeM + furtherM[masts.of[i]],
          heightM: Math.max(0, heightM + errorsM[i] - waterLevelM),
        })),
      },
      // The computed field leaves out the carrier, which runs on over each receiver's extra range.
      hear: (field, frequencyHz) =>
        field.map((u, i) => {
          const mast = masts.of[i];
          const extraM =
            furtherM[mast] + receivers[i].heightM * Math.sin((leansDeg[mast] + swaysDeg[mast]) * RAD_PER_DEG);
          const phaseRad = wavenumberPerM({ ...source, frequencyHz }) * extraM + phasesDeg[i] * RAD_PER_DEG;
          return C.mul(u, C.scale(C.cis(phaseRad), 10 ** (gainsDb[i] / 20)));
        }),
    };
  });
}
