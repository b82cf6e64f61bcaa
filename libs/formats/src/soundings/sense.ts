// Whether a sounding's readings fit one another. Where they do not, a heading or a unit is wrong.
import { real } from 'ductwave/algebra';
import { vapourPressureHPa } from '#internal/atmosphere';
import { DEW_POINT_SLACK_K } from '../ranges.js';
import { metres, refuse } from '../text/refusal.js';
import { scaleOfLayerM } from './gaps.js';
import type { Level } from './level.js';

/** In a thinner column, rounding and the barometers' errors hide the fall of the pressure. */
const THINNEST_WEIGHED_M = 40;
const DEPTH_SLACK = { share: 0.2, m: 20 };
const WRONG_UNITS = [
  ['feet', 1 / 0.3048, 'ft'],
  ['kilometres', 0.001, 'km'],
] as const;
/** No air under 5 km is this thin, while a surface pressure in kPa or inHg is. */
const THIN_AIR = { pressureHPa: 120, belowM: 5000 };
/** A little past the records on Earth. */
const MOST = { temperatureC: 58, vapourPressureHPa: 75 };

type Test = (level: Level) => boolean;

/** Each holds at the lowest level, and at most of the lowest few. */
const MISTAKES: readonly (readonly [Test, string])[] = [
  [
    ({ pressureHPa = NaN, altitudeM = NaN }) =>
      pressureHPa < THIN_AIR.pressureHPa && altitudeM < THIN_AIR.belowM,
    'the pressure is far too low for the height. If it is in kPa or inHg, say so in the heading, as in pressure_kpa.',
  ],
  [
    ({ temperatureC = NaN, humidity }) =>
      !!humidity && 'dewPointC' in humidity && humidity.dewPointC > temperatureC + DEW_POINT_SLACK_K,
    "the dew point is above the air's temperature. Are the two columns swapped, or is one the relative humidity?",
  ],
  [
    ({ weather }) =>
      !!weather &&
      (weather.temperatureC > MOST.temperatureC || vapourPressureHPa(real, weather) > MOST.vapourPressureHPa),
    'the air is hotter or damper than any on Earth. If the temperatures are in °F, say so in the heading, as in temperature_f.',
  ],
];

const isFraction: Test = ({ humidity }) =>
  !!humidity && 'relativeHumidityPercent' in humidity && humidity.relativeHumidityPercent <= 1.1;

/** Compares the heights with the depth that the pressures and temperatures give. */
function depthDoubts(levels: readonly Level[], line?: number): string[] {
  const placed = levels.filter(({ altitudeM, weather }) => altitudeM !== undefined && weather);
  let [statedM, weighedM] = [0, 0];
  for (const [i, above] of placed.slice(1).entries()) {
    statedM += Number(above.altitudeM) - Number(placed[i].altitudeM);
    weighedM +=
      scaleOfLayerM(placed[i], above) * Math.log(Number(placed[i].pressureHPa) / Number(above.pressureHPa));
  }
  if (!(Math.abs(weighedM) >= THINNEST_WEIGHED_M)) return [];
  const mismatch = `heights that span ${metres(statedM)}, but pressures that span ${metres(weighedM)}.`;
  for (const [name, ratio, unit] of WRONG_UNITS)
    if (Math.abs(statedM / weighedM / ratio - 1) < DEPTH_SLACK.share / 2)
      refuse(
        `the profile has ${mismatch} If the heights are in ${name}, say so in the heading, as in height_${unit}.`,
        line,
      );
  return Math.abs(statedM - weighedM) > DEPTH_SLACK.m + DEPTH_SLACK.share * weighedM
    ? [`has ${mismatch} Check the units of both.`]
    : [];
}

/** Refuses levels, given from the ground up, that can only be mistaken. Gives the doubts about any others. */
export function senseOf(levels: readonly Level[], line?: number): string[] {
  const whole = levels.filter(({ weather }) => weather);
  if (whole.length === 0) return [];
  const lowest = whole.slice(0, 3);
  for (const [isWrong, message] of MISTAKES)
    if (isWrong(lowest[0]) && 2 * lowest.filter(isWrong).length > lowest.length) refuse(message, line);
  const fraction = whole.every(isFraction)
    ? ['has a relative humidity of about 1% at most. If that is a fraction, multiply it by 100.']
    : [];
  return [...fraction, ...depthDoubts(whole, line)];
}
