import { wavenumberPerM } from '#internal/propagation';
import type { Scenario } from '../scenario.js';

/** Receivers at one range stand on one mast. */
export interface Masts {
  /** In the order in which the receivers first name them. */
  readonly rangesM: readonly number[];
  /** Each receiver's mast. */
  readonly of: readonly number[];
}

/** Two masts that are each off by more could slip a whole turn of phase between them. */
const SURVEYED_WAVELENGTHS = 1 / 8;

export function mastsOf({ receivers }: Scenario): Masts {
  const rangesM = [...new Set(receivers.map(({ rangeM }) => rangeM))];
  return { rangesM, of: receivers.map(({ rangeM }) => rangesM.indexOf(rangeM)) };
}

export const frequenciesOf = ({ source, otherFrequenciesHz = [] }: Scenario): number[] => [
  source.frequencyHz,
  ...otherFrequenciesHz,
];

/** The largest `mastRangeM` at which masts share the source's phase. */
export const surveyLimitM = (scenario: Scenario): number =>
  (SURVEYED_WAVELENGTHS * 2 * Math.PI) /
  wavenumberPerM({ ...scenario.source, frequencyHz: Math.max(...frequenciesOf(scenario)) });

export const areMastsSurveyed = (scenario: Scenario): boolean =>
  (scenario.uncertainty?.mastRangeM ?? Infinity) <= surveyLimitM(scenario);

/** For each receiver, a number that it shares with those whose phases can be compared with its own. */
export const phaseGroupsOf = (scenario: Scenario): readonly number[] =>
  areMastsSurveyed(scenario) ? scenario.receivers.map(() => 0) : mastsOf(scenario).of;
