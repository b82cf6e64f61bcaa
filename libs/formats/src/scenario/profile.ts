import {
  modifiedRefractivity,
  refractivity,
  shapeProfile,
  type Profile,
  type Weather,
} from 'ductwave/atmosphere';
import * as z from 'zod';
import { assumedHeights } from '../bulk/ndbc.js';
import { airOf, UNRELIABLE } from '../bulk/readings.js';
import { readReferenced, type Place } from '../document/read.js';
import { grounded } from '../profiles/ground.js';
import { gradientDoubts, unitMistakeIn } from '../profiles/plausible.js';
import { readProfiles } from '../profiles/read.js';
import { RANGES } from '../ranges.js';
import { dateReader, needsOrder } from '../table/dates.js';
import { located, quoted } from '../text/refusal.js';
import type { Air, ReadFile, TimedProfile, TimeLabel } from '../types.js';
import { bulkFields, humidityKeyOf, humidityOf, resolveBulk, sensorHeightM } from './bulk.js';
import { ascending, asLongAs, file, heightM, pressureHPa, quantity, temperatureC } from './quantities.js';

const PROFILES_LISTED = 5;

const heightsM = ascending(z.array(heightM).min(1)).describe('Ascending heights above the ground in metres.');
const values = (description: string): z.ZodArray<z.ZodNumber> =>
  z.array(quantity(RANGES.refractivity, description));

const mTable = z
  .strictObject({ heightsM, m: values('Modified refractivity in M units.') })
  .superRefine(asLongAs('heightsM'));
const nTable = z
  .strictObject({ heightsM, n: values('Refractivity in N units.') })
  .superRefine(asLongAs('heightsM'));

const weather = z
  .strictObject({
    heightsM,
    pressureHPa: z.array(pressureHPa),
    temperatureC: z.array(temperatureC),
    dewPointC: z.array(temperatureC).optional(),
    relativeHumidityPercent: z
      .array(quantity(RANGES.relativeHumidityPercent, 'Relative humidity in %.'))
      .optional(),
    vapourPressureHPa: z
      .array(quantity(RANGES.vapourPressureHPa, 'Water vapour pressure in hPa.'))
      .optional(),
  })
  .superRefine(asLongAs('heightsM'))
  .describe('Weather readings at each height, with one measure of humidity.');

const m0 = quantity(RANGES.refractivity, 'M at the ground; 330 by default.').optional();
const layer = {
  thicknessM: quantity([0.01, 1e4], 'Thickness of the layer in which M falls, in metres.'),
  deficit: quantity([0, 1000], 'The fall of M across the layer.'),
  m0,
};

const shape = z
  .discriminatedUnion('shape', [
    z.strictObject({ shape: z.literal('standard'), m0 }),
    z.strictObject({
      shape: z.literal('evaporation'),
      ductHeightM: quantity([0, 200], 'Height of the least M, in metres.'),
      m0,
    }),
    z.strictObject({ shape: z.literal('surface'), ...layer }),
    z.strictObject({
      shape: z.enum(['surface-based', 'elevated']),
      baseM: heightM.describe('Height at which M starts to fall, in metres.'),
      ...layer,
    }),
  ])
  .describe('A named shape.');

const choice = {
  file,
  index: z.int().min(1).optional().describe("Which of the file's profiles, counting from 1."),
  time: z.union([z.number(), z.string()]).optional().describe('The time of the profile wanted.'),
  elevationM: quantity(
    RANGES.elevationM,
    "The ground's height above sea level, if the file's heights are above the sea.",
  ).optional(),
};

const given = [z.literal('standard'), mTable, nTable, weather, shape] as const;

const under = z
  .union([...given, z.strictObject(choice)])
  .optional()
  .describe('The air above the evaporation duct, such as a sounding. Standard by default.');

const fromFile = z
  .strictObject({
    ...choice,
    windHeightM: sensorHeightM("a buoy's wind").optional(),
    airHeightM: sensorHeightM("a buoy's air temperature").optional(),
    under,
  })
  .describe("A table of M, N or weather readings, a sounding, or a buoy's log.");

const bulk = z
  .strictObject({ ...bulkFields, under })
  .describe('One reading of a buoy or a ship, which gives an evaporation duct.');

export const profileSchema = z.union([...given, fromFile, bulk]).meta({
  id: 'profile',
  description: 'Modified refractivity M against height. It rises by 0.118 a metre above the last point.',
});

function levelsOf(spec: z.infer<typeof weather>, place: Place): Weather[] {
  const key = humidityKeyOf(spec, place);
  return spec.heightsM.map((_, i) => ({
    pressureHPa: spec.pressureHPa[i],
    temperatureC: spec.temperatureC[i],
    ...humidityOf({ [key]: spec[key]?.[i] }, place),
  }));
}

function tableOf(spec: z.infer<typeof mTable | typeof nTable | typeof weather>, place: Place): Air {
  if ('m' in spec) return { profile: spec };
  const levels = 'n' in spec ? [] : levelsOf(spec, place);
  const n = 'n' in spec ? spec.n : levels.map(refractivity);
  return {
    profile: {
      heightsM: spec.heightsM,
      m: n.map((value, i) => modifiedRefractivity(value, spec.heightsM[i])),
    },
    surfaceWeather: levels.at(0),
  };
}

function listOf(profiles: readonly TimedProfile[]): string {
  const first = profiles
    .slice(0, PROFILES_LISTED)
    .map(({ title, label }, i) => `${i + 1}: ${title ?? `time ${label}`}`);
  return `The file holds ${profiles.length} (${first.join('; ')}${profiles.length > first.length ? '; …' : ''}).`;
}

function secondsOf(time: TimeLabel, place: Place): number {
  if (typeof time === 'number') return time;
  const instant = needsOrder(time) ? undefined : dateReader()(time);
  return (
    instant?.seconds ??
    place.refuse(`must be a number or a date such as 2025-03-31 12:00, not ${quoted(time)}.`)
  );
}

function chosenOf(
  { index, time }: z.infer<typeof fromFile>,
  profiles: readonly TimedProfile[],
  place: Place,
): TimedProfile {
  if (index !== undefined && time !== undefined) place.refuse('takes index or time, but not both.');
  if (index !== undefined)
    return profiles[index - 1] ?? place.at('index').refuse(`is past the last profile. ${listOf(profiles)}`);
  if (time !== undefined) {
    const wanted = secondsOf(time, place.at('time'));
    const match = profiles.find((profile) => profile.time === wanted);
    return match ?? place.at('time').refuse(`matches no profile. ${listOf(profiles)}`);
  }
  return profiles.length === 1
    ? profiles[0]
    : place.refuse(`needs "index" or "time" to choose one profile. ${listOf(profiles)}`);
}

/** With what the user should know of how it was found. */
export function resolveAir(
  spec: z.infer<typeof profileSchema>,
  place: Place,
  readFile?: ReadFile,
): Air & { readonly warnings?: readonly string[] } {
  if (spec === 'standard') return { profile: shapeProfile({ shape: spec }) };
  if ('shape' in spec) return { profile: shapeProfile(spec) };
  if ('heightsM' in spec) {
    const air = tableOf(spec, place);
    const mistake = unitMistakeIn(air.profile);
    if (mistake) place.refuse(`cannot be right: ${mistake}`);
    const { profile, doubts } = grounded(air.profile, true);
    const swapped = 'pressureHPa' in spec ? [] : gradientDoubts(air.profile, 'm' in spec ? 'm' : 'n');
    return { ...air, profile, warnings: [...swapped, ...doubts].map((doubt) => `The profile ${doubt}`) };
  }
  const above = spec.under && resolveAir(spec.under, place.at('under'), readFile);
  const sounding = above?.profile;
  const doubted = (air: Air, others: readonly string[] = []): ReturnType<typeof resolveAir> => ({
    ...air,
    warnings: [
      ...(above?.warnings ?? []),
      ...others,
      ...(air.bulk?.isReliable === false ? [`The air of the profile's reading ${UNRELIABLE}.`] : []),
    ],
  });
  if (!('file' in spec)) return doubted(airOf(resolveBulk(spec, place), sounding));
  const options = { ...spec, under: sounding && [{ time: 0, label: 0, profile: sounding }] };
  const { format, profiles, warnings } = readReferenced(spec.file, place.at('file'), readFile, (input) =>
    readProfiles(input, options),
  );
  const chosen = chosenOf(spec, profiles, place);
  // What is said of a file's other profiles does not bear on this one.
  if (profiles.length === 1 && !chosen.bulk) return doubted(chosen, warnings);
  const doubts = format === 'ndbc' ? assumedHeights(options) : (chosen.doubts ?? []);
  return doubted(
    chosen,
    doubts.map((text) => located(spec.file, text)),
  );
}

export function resolveProfile(
  spec: z.infer<typeof profileSchema>,
  place: Place,
  readFile?: ReadFile,
): Profile {
  const { profile, warnings = [] } = resolveAir(spec, place, readFile);
  for (const warning of warnings) place.warn(`is in doubt: ${warning}`);
  return profile;
}
