// Readings from plain solves of made-up air, which share no table or mesh with what is tested.
import { similarDuctM } from '#internal/atmosphere';
import { levelDbOf, seededRandom } from '#internal/inversion';
import { real } from 'ductwave/algebra';
import { evaporationKnotsM, type Profile } from 'ductwave/atmosphere';
import {
  createInverter,
  levelReading,
  type Estimate,
  type LevelKind,
  type LinkScore,
  type Scenario,
} from 'ductwave/inversion';
import { simulate } from 'ductwave/propagation';
import { frequenciesOf } from '../../src/problem/masts.js';
import { mean } from '../../src/support/sequences.js';
import { rms } from '../estimation/synthetic.js';
import { orThrow } from '../problem/fixtures.js';

export const parameterOf = ({ parameters }: Estimate, name: string) =>
  parameters.find((each) => each.name === name)!;

/** `errorDb` is added to each reading, by its frequency's number. */
export const readingsUnder = (
  scenario: Scenario,
  profile: Profile,
  kind: LevelKind,
  errorDb = (_frequency: number) => 0,
) =>
  frequenciesOf(scenario).flatMap((frequencyHz, i) =>
    orThrow(simulate({ ...scenario, profile, source: { ...scenario.source, frequencyHz } })).samples.map(
      (sample, receiver) =>
        levelReading(
          receiver,
          { kind, db: levelDbOf(kind, sample, scenario.budgetDbm) + errorDb(i) },
          frequencyHz,
        ),
    ),
  );

/** How `invert` does on evaporation ducts from its default prior. The scenario states its levelDb and budgetDb. */
export function invertedScore(scenario: Scenario, count: number): LinkScore {
  const { normal } = seededRandom(1);
  const within = (middle: number, sigma: number, min: number, max: number): number => {
    const value = middle + sigma * normal();
    return value > min && value < max ? value : within(middle, sigma, min, max);
  };
  const { levelDb, budgetDb } = scenario.uncertainty!;
  const [inverter, heightsM] = [orThrow(createInverter(scenario)), evaporationKnotsM(100, 160)];
  const results = Array.from({ length: count }, () => {
    const [heightM, stabilityPerM] = [
      within(13, 8, 0, 40),
      0.005 * Math.sinh(within(-1.8, 1.6, -4.79, 2.09)),
    ];
    const profile = { heightsM, m: similarDuctM(real, heightM, stabilityPerM, heightsM).map((m) => m + 330) };
    const shared = normal();
    const offsetsDb = frequenciesOf(scenario).map(
      () => budgetDb! * (0.8 ** 0.5 * shared + 0.2 ** 0.5 * normal()),
    );
    const readings = readingsUnder(scenario, profile, 'power', (i) => offsetsDb[i] + levelDb! * normal());
    const { parameters, alternatives } = orThrow(inverter.invert({ time: 0, readings }));
    return {
      missM: parameters[0].value - heightM,
      isAmbiguous: Boolean(alternatives) || !parameters[0].determined,
    };
  });
  return {
    rmsErrorM: rms(results.map(({ missM }) => missM)),
    ambiguousShare: mean(results.map(({ isAmbiguous }) => Number(isAmbiguous))),
  };
}
