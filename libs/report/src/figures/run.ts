// What a run of estimates shows, in a report and on the web page alike.
import type { Profile } from 'ductwave/atmosphere';
import { profileError, type Estimate } from 'ductwave/inversion';
import type { Figure } from '../drawing/chart.js';
import type { EstimatesReportInput } from '../inputs.js';
import { atTime, fixed, significant } from '../wording.js';
import { levelsAlongWay, levelsOverTime } from './levels.js';
import { estimateFigure, topOf, type Comparison } from './profile.js';
import { agreementFigures, signalFigures } from './signal.js';

type Run = Pick<EstimatesReportInput, 'scenario' | 'truth' | 'dated'>;

export function truthsOf({ truth, scenario }: Run): {
  readonly truthAt: (estimate: Estimate) => Profile | undefined;
  readonly errorOf: (estimate: Estimate) => number | undefined;
} {
  const truths = new Map<number, Profile>(truth?.map(({ time, profile }) => [time, profile]));
  return {
    truthAt: ({ time }) => truths.get(time),
    errorOf: (estimate) => {
      const profile = truths.get(estimate.time);
      return profile && profileError(profile, estimate, scenario.profile);
    },
  };
}

export const foundFigure = (estimate: Estimate, dated: boolean | undefined, others: Comparison): Figure =>
  estimateFigure(
    `Profile at ${atTime(estimate.time, dated)}${estimate.status === 'ok' ? '' : ` (flagged: ${estimate.status})`}`,
    estimate,
    others,
  );

export const levelNote = (estimate: Estimate): string =>
  estimate.absolute
    ? 'Weather sensors fix the level of M, so the profiles are absolute.'
    : `A constant added to M cannot be heard, so every profile is relative to the scenario’s ${fixed(estimate.m.at(-1), 1)} M units at ${significant(topOf(estimate), 5)} m.`;

/** Measured beside modelled. A fixed link's channels are followed through time, and a sweep along its way. */
export function fitFigures(
  fitted: readonly Estimate[],
  shown: Estimate,
  { scenario, dated }: Run,
): { readonly ofStep: Figure[]; readonly overTime: Figure[]; readonly agreement: Figure[] } {
  const when = atTime(shown.time, dated);
  const overTime = scenario.receiversMove ? [] : levelsOverTime(fitted, dated);
  const isLink = overTime.length > 0 && overTime.length >= shown.readings.length;
  const unshown = fitted.flatMap(({ readings }) =>
    readings.filter(({ level }) => !level || !(isLink || level.isBound)),
  );
  return {
    ofStep: [
      ...signalFigures(when, shown, scenario.receivers),
      ...(isLink ? [] : levelsAlongWay(when, shown)),
    ],
    overTime,
    agreement: fitted.length > 1 ? agreementFigures(unshown) : [],
  };
}
