// What a level lacks is found from the levels around it, so that the ground stays where it is.
import { real } from 'ductwave/algebra';
import {
  scaleHeightM,
  saturationPressureHPa,
  STANDARD_WEATHER,
  vapourPressureHPa,
  weatherAloft,
} from '#internal/atmosphere';
import { modifiedRefractivity } from 'ductwave/atmosphere';
import { isWithin, RANGES } from '../ranges.js';
import { airFrom, isMeasured, type Level } from './level.js';
import { metres } from '../text/refusal.js';

/** Archives give these a height even where they lie under the ground. */
const STANDARD_LEVELS_HPA = [1000, 925, 850, 700];
/** Two hectopascals. Archives round pressures to one, so a thinner layer's depth is mostly rounding. */
const THINNEST_PLACED_M = 20;
/** A wider gap in the humidity of the lower air may hide a duct. */
const DRY_GAP = { widestM: 300, belowM: 3000 };

export type Placed<L = Level> = L & { readonly altitudeM: number; readonly pressureHPa: number };
export type Doubt = (text: string) => void;

const isPlaced = <L extends Level>(level: L): level is Placed<L> =>
  level.altitudeM !== undefined && level.pressureHPa !== undefined;

/** Without impossible heights and pressures, and without the levels that are under the ground. */
function realLevels<L extends Level>(given: readonly L[]): L[] {
  const levels = given.map((level) => ({
    ...level,
    altitudeM: isWithin(level.altitudeM, RANGES.altitudeM) ? level.altitudeM : undefined,
    pressureHPa: isWithin(level.pressureHPa, RANGES.pressureHPa) ? level.pressureHPa : undefined,
  }));
  const surfaceHPa = levels.find(isMeasured)?.pressureHPa ?? Infinity;
  return levels.filter(
    (level) =>
      (level.altitudeM ?? level.pressureHPa) !== undefined &&
      (isMeasured(level) ||
        !STANDARD_LEVELS_HPA.some((hPa) => hPa === level.pressureHPa && hPa > surfaceHPa)),
  );
}

/** The logarithm of the pressure falls by one in each `scaleM` of height. */
const placedFrom = <L extends Level>(known: Placed, level: L, scaleM: number): Placed<L> => {
  const altitudeM =
    level.altitudeM ?? known.altitudeM + scaleM * Math.log(known.pressureHPa / (level.pressureHPa ?? NaN));
  const pressureHPa =
    level.pressureHPa ?? known.pressureHPa * Math.exp((known.altitudeM - altitudeM) / scaleM);
  return {
    ...level,
    altitudeM,
    pressureHPa,
    ...(level.n === undefined && airFrom({ ...level, pressureHPa })),
  };
};

/** Level by level away from a known one, by the weight of the air between them. */
function continued<L extends Level>(from: Placed, levels: readonly L[]): Placed<L>[] {
  let [known, air] = [from, from as Level];
  return levels.map((level) => {
    const before = air;
    if (level.temperatureC !== undefined) air = level;
    return (known = placedFrom(known, level, scaleOfLayerM(before, air)));
  });
}

/** Of the air between two levels. */
export function scaleOfLayerM(...ends: [Level, Level]): number {
  const [a, b] = ends.map(({ weather, temperatureC = STANDARD_WEATHER.temperatureC }) =>
    scaleHeightM(weather ?? { ...STANDARD_WEATHER, temperatureC, vapourPressureHPa: 0 }),
  );
  return (a + b) / 2;
}

function between<L extends Level>(below: Placed, above: Placed, levels: readonly L[]): Placed<L>[] {
  const scaleM = (above.altitudeM - below.altitudeM) / Math.log(below.pressureHPa / above.pressureHPa);
  return levels
    .map((level) => placedFrom(below, level, scaleM))
    .filter(
      ({ altitudeM, pressureHPa }) =>
        altitudeM > below.altitudeM &&
        altitudeM < above.altitudeM &&
        pressureHPa > 0 &&
        scaleM > 0 &&
        scaleM < Infinity,
    );
}

/** One level must have both a height and a pressure, for the others to be placed from it. */
function anchored<L extends Level>(levels: readonly L[], groundM: number, doubt: Doubt): readonly L[] {
  if (levels.length === 0 || levels.some(isPlaced)) return levels;
  const altitudeM = levels.find((level) => level.altitudeM !== undefined)?.altitudeM ?? groundM;
  const index = levels.findIndex(({ pressureHPa }) => pressureHPa !== undefined);
  if (index >= 0) return levels.with(index, { ...levels[index], altitudeM });
  const { pressureHPa } = weatherAloft(STANDARD_WEATHER, altitudeM);
  if (levels.some(({ temperatureC }) => temperatureC !== undefined))
    doubt(
      `has no pressure, so it is computed from the heights and a standard ${pressureHPa.toFixed(0)} hPa at the lowest. ` +
        'M may be off by a few units, though ducts hardly change. To correct it, give the pressure of one level.',
    );
  return levels.with(0, placedFrom({ altitudeM, pressureHPa }, levels[0], 1));
}

/** The levels under the lowest that has a height. They are kept if they are deep, or hold a duct. */
function under<L extends Level>(lowest: Placed, levels: readonly L[], doubt: Doubt): Placed<L>[] {
  const placed = continued(lowest, levels.toReversed()).reverse();
  const [surface] = placed;
  if (!surface || levels[0].altitudeM !== undefined || surface.altitudeM >= lowest.altitudeM) return placed;
  const depthM = lowest.altitudeM - surface.altitudeM;
  if (depthM > THINNEST_PLACED_M || (surface.n ?? 0) > modifiedRefractivity(lowest.n ?? 0, depthM))
    return placed;
  doubt(
    `has no height at its lowest level, which is left out: it is within ${metres(depthM)} of the next. To keep it, give its height.`,
  );
  return [];
}

function withPlaces<L extends Level>(levels: readonly L[], doubt: Doubt): Placed<L>[] {
  const parts: Placed<L>[][] = [];
  let [below, waiting]: [Placed | undefined, L[]] = [undefined, []];
  for (const level of levels) {
    if (!isPlaced(level)) waiting.push(level);
    else {
      if (waiting.length > 0)
        parts.push(below ? between(below, level, waiting) : under(level, waiting, doubt));
      parts.push([level]);
      [below, waiting] = [level, []];
    }
  }
  return below ? [...parts.flat(), ...continued(below, waiting)] : [];
}

/** Under the lowest humidity the air is taken as well mixed: the same share of vapour, up to saturation. */
function withHumidity<L extends Level>(levels: readonly Placed<L>[], doubt: Doubt): readonly Placed<L>[] {
  const first = levels.findIndex(({ n }) => n !== undefined);
  const { weather, altitudeM } = levels[first] ?? {};
  if (!weather || !levels.slice(0, first).some(isMeasured)) return levels;
  doubt(
    `has no humidity in its lowest ${metres(altitudeM - levels[0].altitudeM)}, where the air is taken as well mixed. ` +
      'A duct there would be missed: add the humidity at the surface if you have it.',
  );
  const share = vapourPressureHPa(real, weather) / weather.pressureHPa;
  return levels.map((level, i) => {
    const { pressureHPa, temperatureC } = level;
    if (i >= first || temperatureC === undefined) return level;
    const vapour = Math.min(share * pressureHPa, saturationPressureHPa(real, temperatureC, pressureHPa));
    return { ...level, ...airFrom({ ...level, humidity: { vapourPressureHPa: vapour } }) };
  });
}

function doubtDryGap(levels: readonly Placed[], doubt: Doubt): void {
  let [fromM, isDry] = [Infinity, false];
  for (const { altitudeM, n, temperatureC } of levels) {
    const heightM = altitudeM - levels[0].altitudeM;
    if (n === undefined) isDry ||= temperatureC !== undefined;
    else if (isDry && heightM - fromM > DRY_GAP.widestM && fromM < DRY_GAP.belowM)
      return doubt(
        `has no humidity from ${metres(fromM)} to ${metres(heightM)}, so a duct there would be missed.`,
      );
    else [fromM, isDry] = [heightM, false];
  }
}

/** Levels from the ground up, each with a height and a pressure. With no height at all, the lowest is at `groundM`. */
export function filled<L extends Level>(
  levels: readonly L[],
  groundM: number,
  doubt: Doubt,
): readonly Placed<L>[] {
  const whole = withHumidity(withPlaces(anchored(realLevels(levels), groundM, doubt), doubt), doubt);
  doubtDryGap(whole, doubt);
  return whole;
}
