import {
  modifiedRefractivity,
  refractivity,
  shapeProfile,
  type Humidity,
  type Profile,
} from 'ductwave/atmosphere';
import * as z from 'zod';
import { readReferenced, type Place } from '../document/read.js';
import { unitMistakeIn } from '../profiles/plausible.js';
import { readProfiles } from '../profiles/read.js';
import { RANGES } from '../ranges.js';
import { dateReader, needsOrder } from '../table/dates.js';
import { quoted } from '../text/refusal.js';
import type { ReadFile, TimedProfile, TimeLabel } from '../types.js';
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

const fromFile = z
  .strictObject({
    file,
    index: z.int().min(1).optional().describe("Which of the file's profiles, counting from 1."),
    time: z.union([z.number(), z.string()]).optional().describe('The time of the profile wanted.'),
  })
  .describe('A table of M, N or weather readings, or a sounding.');

export const profileSchema = z.union([z.literal('standard'), mTable, nTable, weather, shape, fromFile]).meta({
  id: 'profile',
  description: 'Modified refractivity M against height. It rises by 0.118 a metre above the last point.',
});

function humiditiesOf(spec: z.infer<typeof weather>, place: Place): Humidity[] {
  const given = [
    spec.dewPointC?.map((dewPointC) => ({ dewPointC })),
    spec.relativeHumidityPercent?.map((relativeHumidityPercent) => ({ relativeHumidityPercent })),
    spec.vapourPressureHPa?.map((vapourPressureHPa) => ({ vapourPressureHPa })),
  ].filter((list) => list !== undefined);
  return given.length === 1
    ? given[0]
    : place.refuse('needs exactly one of dewPointC, relativeHumidityPercent and vapourPressureHPa.');
}

function tableOf(spec: z.infer<typeof mTable | typeof nTable | typeof weather>, place: Place): Profile {
  if ('m' in spec) return spec;
  const n =
    'n' in spec
      ? spec.n
      : humiditiesOf(spec, place).map((humidity, i) =>
          refractivity({ pressureHPa: spec.pressureHPa[i], temperatureC: spec.temperatureC[i], ...humidity }),
        );
  return { heightsM: spec.heightsM, m: n.map((value, i) => modifiedRefractivity(value, spec.heightsM[i])) };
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
): Profile {
  if (index !== undefined && time !== undefined) place.refuse('takes index or time, but not both.');
  if (index !== undefined)
    return (
      profiles[index - 1]?.profile ??
      place.at('index').refuse(`is past the last profile. ${listOf(profiles)}`)
    );
  if (time !== undefined) {
    const wanted = secondsOf(time, place.at('time'));
    const match = profiles.find((profile) => profile.time === wanted);
    return match?.profile ?? place.at('time').refuse(`matches no profile. ${listOf(profiles)}`);
  }
  return profiles.length === 1
    ? profiles[0].profile
    : place.refuse(`needs "index" or "time" to choose one profile. ${listOf(profiles)}`);
}

export function resolveProfile(
  spec: z.infer<typeof profileSchema>,
  place: Place,
  readFile?: ReadFile,
): Profile {
  if (spec === 'standard') return shapeProfile({ shape: spec });
  if ('shape' in spec) return shapeProfile(spec);
  if ('file' in spec)
    return chosenOf(
      spec,
      readReferenced(spec.file, place.at('file'), readFile, readProfiles).profiles,
      place,
    );
  const profile = tableOf(spec, place);
  const mistake = unitMistakeIn(profile);
  return mistake ? place.refuse(`cannot be right: ${mistake}`) : profile;
}
