// Weather sensors on the mast, which read M itself.
import { interpolate } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import { varianceOf } from '../estimation/variance.js';
import { badMeasurements } from '../failure.js';
import { interpretedMap } from '../maps/formula.js';
import { last } from '../support/sequences.js';
import type { Noise, Observer, Outputs } from './observation.js';

export const WEATHER_NOISE = 'weather';

function weatherNoise({ scenario, tuning }: Outputs): Noise {
  const { usualSigma, weightOfAGuess, leastSigma, worstSigma } = tuning.weather;
  const sigma = scenario.uncertainty?.weather;
  const [floor, worst] = [leastSigma ** 2, worstSigma ** 2];
  return {
    name: WEATHER_NOISE,
    first: varianceOf(
      Math.max(floor, (sigma ?? usualSigma) ** 2),
      sigma === undefined ? weightOfAGuess : tuning.noise.weightWhenStated,
    ),
    isStated: sigma !== undefined,
    floor,
    levels: { flawless: floor, close: worst, doubtful: worst, hopeless: worst },
  };
}

export const observeWeather: Observer = (outputs, { time, weather = [], waterLevelM = 0 }) => {
  const { layout, heightsM, scenario } = outputs;
  const { m: knots = [], mOffset: [offset] = [] } = layout;
  const bad = weather.findIndex(({ heightM, m }) => !(heightM >= 0 && Number.isFinite(heightM + m)));
  if (bad >= 0)
    return badMeasurements(
      `Weather reading ${bad + 1} at time ${time} needs a height of 0 or more and a finite M.`,
    );
  if (weather.length === 0) return E.right([]);
  const residuals = interpretedMap((S, x) =>
    weather.map(({ heightM, m }) => {
      const aboveWaterM = Math.max(0, heightM - waterLevelM);
      const held =
        aboveWaterM > last(heightsM)
          ? mAt(scenario.profile, aboveWaterM)
          : interpolate(
              S,
              heightsM,
              knots.map((place) => x[place]),
              aboveWaterM,
            );
      return S.sub(m, S.add(held, x[offset]));
    }),
  );
  const receivers = weather.map(() => undefined);
  return E.right([
    {
      residuals,
      receivers,
      degreesOfFreedom: weather.length,
      noise: weatherNoise(outputs),
      fitted: () => [],
      fittedAway: () => [],
    },
  ]);
};
