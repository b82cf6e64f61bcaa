// What is expected of a named shape: each parameter varies on its own, and wanders at one learnt rate.
import { diagonalMatrix, type Vector } from '#internal/optimize';
import { valueOf } from '../../estimation/variance.js';
import type { Measurements } from '../../measurements.js';
import type { Parameter } from '../../scenario.js';
import { indices, mean } from '../../support/sequences.js';
import type { Warning } from '../../warnings.js';
import { processNoise, type Setting } from '../block.js';
import { eachOnItsOwn } from '../describe.js';
import type { AirStatistics } from './statistics.js';
import { inInverseMetres, stabilityOf } from './families/evaporation.js';
import type { Profiles } from './profiles.js';

const TRIALS_FOR_A_MEAN = 256;
/** Of the span between the bounds. */
const AT_BOUND = 0.01;

interface Climate {
  readonly mean: Vector;
  readonly sigmas: Vector;
}

/** About the middle of the trials, by each parameter's scale; but the evaporation duct and its stability have a known climate. */
function usualClimate({ tuning }: Setting, { type, parameters, trial }: Profiles): Climate {
  const trials = indices(TRIALS_FOR_A_MEAN).map(trial);
  const [means, sigmas] = [
    parameters.map((_, i) => mean(trials.map((x) => x[i]))),
    parameters.map(({ scale }) => scale),
  ];
  if (type !== 'evaporation' || parameters.length === 1) return { mean: means, sigmas };
  const [{ stability, ductHeight }, { min, max }] = [tuning.air, parameters[0]];
  // Bounds that leave the usual height out say that this sea is not usual.
  const isUsual = min < ductHeight.meanM && max > ductHeight.meanM + 2 * ductHeight.sigmaM;
  return {
    mean: [isUsual ? ductHeight.meanM : means[0], stability.mean],
    sigmas: [isUsual ? ductHeight.sigmaM : sigmas[0], stability.sigma],
  };
}

function bulkClimate({ tuning }: Setting, bulk: NonNullable<Measurements['bulk']>): Climate {
  const { sigmaM, share, stabilitySigma, unreliable } = tuning.air.bulk;
  const heightSigmaM = Math.hypot(sigmaM, share * bulk.ductHeightM) * (bulk.isReliable ? 1 : unreliable);
  return {
    mean: [bulk.ductHeightM, stabilityOf(bulk.stabilityPerM)],
    sigmas: [heightSigmaM, stabilitySigma],
  };
}

/** A bound of 0 is no duct, and there is nothing beyond it. */
const boundWarnings = (parameters: readonly Parameter[], values: Vector): Warning[] =>
  parameters
    .filter(
      ({ min, max }, i) =>
        Math.min(max - values[i], min === 0 ? Infinity : values[i] - min) < AT_BOUND * (max - min),
    )
    .map(({ name }) => ({ code: 'at-bound', name }));

export function namedAir(setting: Setting, profiles: Profiles, name: string): AirStatistics {
  const { parameters, type } = profiles;
  const { namedChange, namedChangeInLevels, stability } = setting.tuning.air;
  const { quicker, ...rate } = setting.instruments.levels
    ? namedChangeInLevels
    : { ...namedChange, quicker: 1 };
  const hasStability = type === 'evaporation' && parameters.length > 1;
  const usual = usualClimate(setting, profiles);
  const climateAt = ({ bulk }: Pick<Measurements, 'bulk'>): Climate =>
    bulk && hasStability ? bulkClimate(setting, bulk) : usual;
  const shapes = parameters.map(({ scale }, i) =>
    hasStability && i === 1 ? quicker * usual.sigmas[i] ** 2 : scale ** 2,
  );
  const squared = ({ sigmas }: Climate): number[][] => diagonalMatrix(sigmas.map((sigma) => sigma ** 2));
  const describe = eachOnItsOwn(parameters.map((each, i) => ({ ...each, scale: usual.sigmas[i] })));
  return {
    covariance: squared(usual),
    prior: (step) => ({ retention: 0, mean: climateAt(step).mean, known: squared(climateAt(step)) }),
    // However long a gap is, the change in it stays within the climate.
    next: (passage) => {
      const [{ mean, sigmas }, { elapsed }] = [climateAt(passage.step), passage];
      const size = valueOf(passage.sizeOf(name, rate));
      const spans = shapes.map((shape, i) => 1 / (1 / elapsed + (size * shape) / sigmas[i] ** 2));
      const shape = diagonalMatrix(shapes.map((each, i) => each * spans[i]));
      return {
        retention: spans.map((span) => Math.sqrt(span / elapsed)),
        mean,
        components: [processNoise(name, rate, shape, passage, 1)],
      };
    },
    trials: profiles.trial,
    remarks: (values) => [
      ...boundWarnings(hasStability ? parameters.slice(0, 1) : parameters, values),
      ...(hasStability && values[1] > stabilityOf(stability.doubtfulPerM)
        ? [{ code: 'stable-air' } as const]
        : []),
    ],
    describe: (values, covariance) =>
      describe(values, covariance).map((each, i) => (hasStability && i === 1 ? inInverseMetres(each) : each)),
  };
}
