// Made-up ducts of a named kind. They come of weather or of sharp layers, and not of the families' own formulas.
import { bulkProfile, shapeProfile, type DuctType, type Profile } from 'ductwave/atmosphere';
import type { Bounds, Parameter, Scenario } from '../scenario.js';
import { between, clamp } from '../support/sequences.js';
import { swell } from './random-history.js';
import type { Random } from './random.js';

/** The air at a time step, with its layers `lift` times as high as at the source. */
export type Air = (step: number, lift: number) => Profile;

const DUCT_TYPES: readonly DuctType[] = ['evaporation', 'surface', 'surface-based', 'elevated'];

/** The open sea's air is mostly a little cooler than the water. */
const CLIMATE = {
  seaTemperatureC: { min: 12, max: 28 },
  airOverSeaK: { min: -3, max: 0.3 },
  relativeHumidityPercent: { min: 55, max: 92 },
  windMPerS: { min: 2, max: 13 },
};
const BUOY = { heightM: 4, windHeightM: 4, pressureHPa: 1013 };
/** As shares of the span between the bounds: how far a value swings either way. */
const SWING = { weather: 0.3, layer: 0.12 };
const MARGIN = 0.05;

export const namedDuctOf = ({ inversion }: Scenario): DuctType | undefined =>
  DUCT_TYPES.find((type) => type === inversion?.family?.type);

function wandering(random: Random, bounds: Bounds, swing: number): (step: number) => number {
  const centre = random.uniform(swing + MARGIN, 1 - swing - MARGIN);
  const [one, other] = [swell(random), swell(random)];
  return (step) => between(bounds, centre + (swing * (one(step) + other(step))) / 2);
}

/** The same gradients, at `factor` times their heights. */
export const stretched = ({ heightsM, m }: Profile, factor: number): Profile => ({
  heightsM: heightsM.map((heightM) => factor * heightM),
  m: m.map((value) => m[0] + factor * (value - m[0])),
});

/** The ducts of weather that wanders, stretched where they would leave the bounds of their height. */
export function randomEvaporation(random: Random, heightsM: Bounds): Air {
  const seaTemperatureC = between(CLIMATE.seaTemperatureC, random.uniform(0, 1));
  const [airOverSeaK, humidityPercent, windMPerS] = [
    CLIMATE.airOverSeaK,
    CLIMATE.relativeHumidityPercent,
    CLIMATE.windMPerS,
  ].map((bounds) => wandering(random, bounds, SWING.weather));
  return (step, lift) => {
    const { profile, ductHeightM } = bulkProfile({
      ...BUOY,
      seaTemperatureC,
      temperatureC: seaTemperatureC + airOverSeaK(step),
      relativeHumidityPercent: humidityPercent(step),
      windMPerS: windMPerS(step),
    });
    return stretched(profile, clamp(lift * ductHeightM, heightsM) / ductHeightM);
  };
}

/** A layer that wanders within the bounds of its family's parameters, and under the top node where they allow it. */
export function randomLayer(
  random: Random,
  parameters: readonly Parameter[],
  topM: number,
  strongestDeficit = Infinity,
): Air {
  const boundsOf = (name: string): Bounds | undefined => parameters.find((each) => each.name === name);
  const [bases, thicknesses, deficits] = ['baseM', 'thicknessM', 'deficit'].map(
    (name) => boundsOf(name) ?? { min: 0, max: 0 },
  );
  const allowed = {
    min: Math.min(deficits.min, strongestDeficit),
    max: Math.min(deficits.max, strongestDeficit),
  };
  const [baseAt, thicknessAt, deficitAt] = [bases, thicknesses, allowed].map((bounds) =>
    wandering(random, bounds, SWING.layer),
  );
  return (step, lift) => {
    const baseM = clamp(lift * baseAt(step), bases);
    // A layer on the ground can rise only by growing.
    const grownM = thicknessAt(step) * (boundsOf('baseM') ? 1 : lift);
    const thicknessM = clamp(Math.min(grownM, topM - baseM), thicknesses);
    return shapeProfile({ shape: 'surface-based', baseM, thicknessM, deficit: deficitAt(step) });
  };
}
