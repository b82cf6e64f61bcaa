// Warnings are values until they leave the library.
import type { Receiver } from 'ductwave/propagation';

export type Warning =
  | { readonly code: keyof typeof FIXED }
  | { readonly code: keyof typeof CAUSES; readonly isAlike?: boolean }
  | { readonly code: 'mesh' | 'solve-failed'; readonly message: string }
  | {
      readonly code: 'shadow';
      readonly shaded: readonly Receiver[];
      readonly of: number;
      readonly depthDb: number;
    }
  | { readonly code: 'few-numbers'; readonly numbers: number; readonly unknowns: number }
  | { readonly code: 'unseen-air'; readonly topM: number; readonly seenM: number }
  | { readonly code: 'unsurveyed-masts'; readonly limitM: number }
  | { readonly code: 'edge-of-family'; readonly family: string }
  | { readonly code: 'at-bound'; readonly name: string }
  | { readonly code: 'set-aside' | 'receiver'; readonly receiver: Receiver };

/** @useDeclaredType */
export type WarningCode = Warning['code'];

const MOST_NAMED = 5;
const NOT_NOISE = 'The residuals are not noise, so the profile cannot be trusted.';

/** Each fault of a site, and its remedy. */
const CAUSES = {
  'mast-lean': 'a mast that leans. Give or raise uncertainty.mastLeanDeg.',
  'antenna-height':
    "the antenna's height. Check source.heightM, or give or raise uncertainty.antennaHeightM.",
  'water-level':
    "the water level. Over water, add a tide gauge's water_level_m to the readings, or give or raise uncertainty.waterLevelM.",
  'iq-convention': "conjugated I and Q, of the opposite sign convention. Change the scenario's iqConvention.",
};

const FIXED = {
  'perfect-site':
    'The scenario gives no uncertainty, so sigma and the 95% band assume a perfect site. ' +
    'A mast that leans by 0.01° can already shift M by several units. Add uncertainty, as ductwave init writes it.',
  'flat-array':
    'The receivers stand at about one height, which says little about how high a layer is. ' +
    'Spread them in height, or seek only an evaporation duct, with that family.',
  misfit:
    'No profile was found that fits the readings as closely as the noise allows. Check the receivers, the scenario and its snrDb.',
  'weather-misfit':
    'The weather sensors disagree with the profile by more than their noise. Check their heights and units, and uncertainty.weather.',
  'poor-fit':
    'The fit is poor, and one step cannot tell noise from a fault. If the readings are truly this noisy, give inversion.snrDb.',
  unexplained:
    `${NOT_NOISE} No one cause stands out: the receivers' gains, phases or heights may be off, or the family may ` +
    'not describe this air. Give or raise uncertainty, or choose finer nodes.',
  rivals:
    'Different profiles fit about equally well. More receivers, phases or a second frequency would tell them apart.',
  'rival-ducts':
    'Several ducts give these readings. Another height or frequency would tell them apart, and ductwave design says which; so would --weather from a buoy.',
  'rival-families':
    'Ducts of different kinds fit about equally well. Name the kind under inversion.family if you know it, or add readings.',
  undetermined:
    'The readings leave the profile undetermined. More receivers, phases, a second frequency or a better survey would narrow it.',
  'too-few-receivers':
    "Too few receivers reported to determine the profile. A link's power alone needs budgetDbm, and a receiver that moves may need --window.",
  'uniform-air':
    'The readings cannot tell this air from air that is the same all along the path. Its change is within its error.',
  'neutral-air':
    'The evaporation duct is sought in neutral air, and unstable air then gives one that is metres too high. ' +
    'To seek the stability too, give inversion.family.bounds.stabilityPerM, such as -0.3 to 0.02.',
  'stable-air':
    "The air is stable. The duct's height is then ill defined, and may be off by more than its error bar.",
  'short-run':
    'So few readings along a run are met by many ducts, and the search may have missed the right one. Give a longer run, or a longer --window.',
  'model-error':
    'Neighbouring readings share their miss, so the family does not quite describe this air. The error bars are widened for it.',
  'wrong-family': `${NOT_NOISE} Neighbouring readings share a large miss. Try another inversion.family, wider bounds, or inversion.rangesM.`,
  'level-misfit':
    'No air was found that gives these readings. Check budgetDbm and its uncertainty, the heights, floorDbm and the family.',
  'not-converged': 'The fit was still moving when its iterations ran out.',
  unfitted: 'Nothing was fitted: the profile shown is the one that was expected.',
  'site-cleared':
    'The site is as stated again. All that was learnt of the air and the site may hold the fault, so tracking has started afresh.',
  jump: 'The profile did not follow from the one expected, and was found afresh.',
};

const placeOf = ({ rangeM, heightM }: Receiver): string => `at range ${rangeM} m, height ${heightM} m`;

function sentenceOf(warning: Warning): string {
  switch (warning.code) {
    case 'mesh':
      return warning.message;
    case 'solve-failed':
      return `The field could not be computed near this profile. ${warning.message}`;
    case 'shadow': {
      const { shaded, of, depthDb } = warning;
      const names = [
        ...shaded.slice(0, MOST_NAMED).map(placeOf),
        ...(shaded.length > MOST_NAMED ? ['…'] : []),
      ];
      return (
        `In the radio shadow under the scenario's profile, over ${depthDb} dB below free space: ` +
        `${shaded.length} of ${of} receivers (${names.join('; ')}). ` +
        'They will hear mostly noise unless a duct forms. Raise them or bring them nearer.'
      );
    }
    case 'few-numbers':
      return (
        `Too few receivers: with the source's gain and phase unknown, each step gives at most ${warning.numbers} numbers ` +
        `for ${warning.unknowns} unknowns. Add receivers or frequencies, or choose a family with fewer parameters.`
      );
    case 'unseen-air':
      return (
        `The top node, at ${warning.topM} m, is well above the antenna and every receiver (${warning.seenM} m at most). ` +
        'A layer in between is barely sensed, and would shift all of M below it. Lower the top node or raise a receiver.'
      );
    case 'unsurveyed-masts':
      return (
        'The masts stand at different ranges, so each is given a phase of its own. ' +
        `If they are surveyed to ${warning.limitM.toPrecision(2)} m and share a clock, say so in uncertainty.mastRangeM.`
      );
    case 'at-bound':
      return `The ${warning.name} found lies at its bound, and the true one may lie beyond. Widen inversion.family.bounds.`;
    case 'edge-of-family':
      return (
        `The scenario's profile lies at the edge of the ${warning.family} family, and the errors hold only near it. ` +
        'Give a typical duct as the profile.'
      );
    case 'set-aside':
      return `The receiver ${placeOf(warning.receiver)} looks dead or wild and was set aside.`;
    case 'mast-lean':
    case 'antenna-height':
    case 'water-level':
    case 'iq-convention':
      return warning.isAlike
        ? `The readings cannot tell that cause from ${CAUSES[warning.code]}`
        : `The site is not as stated, so the profile cannot be trusted, however well it fits. The likely cause is ${CAUSES[warning.code]}`;
    case 'receiver':
      return `${NOT_NOISE} The likely cause is the receiver ${placeOf(warning.receiver)}. Check its height, gain and phase.`;
    default:
      return FIXED[warning.code];
  }
}

export interface Worded {
  readonly warnings: readonly string[];
  /** One for each warning. Unlike the sentences, they stay the same from release to release. */
  readonly warningCodes: readonly WarningCode[];
}

export const worded = (warnings: readonly Warning[]): Worded => ({
  warnings: warnings.map(sentenceOf),
  warningCodes: warnings.map(({ code }) => code),
});
