import type { Bounds, FamilySettings, InversionSettings } from 'ductwave/inversion';
import * as z from 'zod';
import { readReferenced, type Place } from '../document/read.js';
import { limits } from '../limits.js';
import { readProfiles } from '../profiles/read.js';
import { RANGES } from '../ranges.js';
import type { ReadFile } from '../types.js';
import { profileSchema, resolveProfile } from './profile.js';
import { ascending, file, heightM, quantity, rangeM, snrDb } from './quantities.js';
import { BEAM_WIDTH_DEG, TILT_DEG } from './source.js';
import { CONDUCTIVITY_S_PER_M, PERMITTIVITY } from './surface.js';

const MOST_RANGES = 8;

const bounds = (range: readonly [number, number], description: string): z.ZodOptional<z.ZodType<Bounds>> =>
  z
    .strictObject({ min: quantity(range, 'The lower bound.'), max: quantity(range, 'The upper bound.') })
    .refine(({ min, max }) => min < max, { error: 'must have its min below its max.' })
    .describe(description)
    .optional();

const count = (description: string): z.ZodOptional<z.ZodInt> =>
  z.int().min(1).max(limits.nodes).describe(description).optional();

const layerBounds = {
  thicknessM: bounds([0.01, 1e4], "The layer's thickness in metres."),
  deficit: bounds([0, 1000], 'The fall of M across the layer.'),
};

const family = z
  .union([
    z.enum([
      'linear',
      'b-spline',
      'evaporation',
      'surface',
      'surface-based',
      'elevated',
      'network',
      'fixed',
      'auto',
    ]),
    z.discriminatedUnion('type', [
      z.strictObject({ type: z.enum(['linear', 'fixed', 'auto']) }),
      z.strictObject({ type: z.literal('b-spline'), count: count('The number of splines.') }),
      z.strictObject({
        type: z.literal('modes'),
        profiles: z
          .union([z.array(profileSchema).min(2), z.strictObject({ file })])
          .describe('The profiles to learn from.'),
        count: count('The number of empirical modes.'),
      }),
      z.strictObject({
        type: z.literal('evaporation'),
        bounds: z
          .strictObject({
            ductHeightM: bounds([0, 200], "The duct's height in metres."),
            stabilityPerM: bounds(
              [-1, 0.1],
              "The air's stability: one over the Obukhov length, negative when unstable.",
            ),
          })
          .optional(),
      }),
      z.strictObject({ type: z.literal('surface'), bounds: z.strictObject(layerBounds).optional() }),
      z.strictObject({
        type: z.enum(['surface-based', 'elevated']),
        bounds: z
          .strictObject({ baseM: bounds(RANGES.heightM, "The layer's base in metres."), ...layerBounds })
          .optional(),
      }),
      z.strictObject({ type: z.literal('network'), hiddenUnits: count('The number of hidden units.') }),
    ]),
  ])
  .describe('How the profile is described; linear between the nodes by default.');

const unknowns = z
  .strictObject({
    permittivity: bounds(PERMITTIVITY, "The ground's relative permittivity."),
    conductivitySPerM: bounds(CONDUCTIVITY_S_PER_M, "The ground's conductivity in S/m."),
    antennaHeightM: bounds(RANGES.heightM, "The antenna's height in metres."),
    tiltDeg: bounds(TILT_DEG, "The beam's tilt in degrees."),
    beamWidthDeg: bounds(BEAM_WIDTH_DEG, "The beam's width in degrees."),
    receiverGainDb: bounds([-60, 60], "Each receiver's fixed gain error in decibels."),
    receiverPhaseDeg: bounds([-360, 360], "Each receiver's fixed phase error in degrees."),
  })
  .describe("What is sought beside the profile, with its bounds. Each starts from the scenario's value.");

export const inversionSchema = z
  .strictObject({
    nodesM: ascending(z.array(heightM).min(2)).describe(
      "Ascending heights at which M is sought. M at the top one is held at the profile's.",
    ),
    family,
    rangesM: ascending(z.array(rangeM).min(2).max(MOST_RANGES))
      .refine(([firstM = 0]) => firstM === 0, { error: 'must start at 0, the source.' })
      .describe(
        'Ascending ranges from 0 at which the air is sought. Its layers move in height between them.',
      ),
    unknowns,
    regularizer: z
      .enum(['first-difference', 'second-difference', 'total-variation'])
      .describe('What counts as roughness.'),
    gamma: z
      .union([z.number().min(0), z.literal('auto')])
      .describe("The regularizer's weight; auto takes it from the noise level."),
    snrDb: snrDb.describe('Signal-to-noise ratio in decibels. It is estimated from the data when absent.'),
  })
  .partial()
  .describe('How profiles are recovered from measurements.');

function resolveFamily(spec: z.infer<typeof family>, place: Place, readFile?: ReadFile): FamilySettings {
  if (typeof spec === 'string') return { type: spec };
  if (spec.type !== 'modes') return spec;
  if (Array.isArray(spec.profiles))
    return {
      ...spec,
      profiles: spec.profiles.map((profile, i) => resolveProfile(profile, place.at('profiles', i), readFile)),
    };
  const file = readReferenced(spec.profiles.file, place.at('profiles', 'file'), readFile, readProfiles);
  for (const warning of file.warnings) place.at('profiles').warn(`are in doubt: ${warning}`);
  return { ...spec, profiles: file.profiles.map(({ profile }) => profile) };
}

export function resolveInversion(
  spec: z.infer<typeof inversionSchema>,
  place: Place,
  readFile?: ReadFile,
): InversionSettings {
  const { family, ...settings } = spec;
  const nodes = settings.nodesM?.length ?? 0;
  if (nodes > limits.nodes)
    place.at('nodesM').refuseSize(`has ${nodes} nodes, more than the limit of ${limits.nodes}.`);
  return family ? { ...settings, family: resolveFamily(family, place.at('family'), readFile) } : settings;
}
