import type { Source } from 'ductwave/propagation';
import * as z from 'zod';
import { readAntennaPattern } from '../antenna-pattern.js';
import { readReferenced, type Place } from '../document/read.js';
import { RANGES } from '../ranges.js';
import type { ReadFile } from '../types.js';
import { ascending, asLongAs, file, frequencyHz, heightM, quantity } from './quantities.js';

export const BEAM_WIDTH_DEG = [0.01, 180] as const;
export const TILT_DEG = [-89, 89] as const;
/** A source needs some width even where a pattern replaces its beam. */
const UNUSED_BEAM_WIDTH_DEG = 3;

const OMNIDIRECTIONAL = { anglesDeg: [-90, 90], gainsDb: [0, 0] };

const pattern = z
  .union([
    z
      .strictObject({
        anglesDeg: ascending(z.array(quantity(RANGES.angleDeg, "Degrees above the beam's axis.")).min(2)),
        gainsDb: z.array(quantity(RANGES.gainDb, 'Gain in decibels.')),
      })
      .superRefine(asLongAs('anglesDeg')),
    z.strictObject({ file }),
    z.literal('omnidirectional'),
  ])
  .describe('Gain against elevation, in place of the Gaussian beam.');

export const sourceSchema = z
  .strictObject({
    frequencyHz,
    heightM,
    beamWidthDeg: quantity(BEAM_WIDTH_DEG, 'Half-power width of the Gaussian beam in degrees.').optional(),
    tiltDeg: quantity(TILT_DEG, "Elevation of the beam's axis in degrees, upward positive.").default(0),
    polarization: z.enum(['H', 'V']).default('H').describe('Horizontal or vertical.'),
    pattern: pattern.optional(),
  })
  .describe('The transmitter, at range 0.');

export function resolveSource(spec: z.infer<typeof sourceSchema>, place: Place, readFile?: ReadFile): Source {
  const { pattern, beamWidthDeg, ...source } = spec;
  if (!pattern)
    return {
      ...source,
      beamWidthDeg: beamWidthDeg ?? place.at('beamWidthDeg').refuse('is missing. Give it, or a pattern.'),
    };
  return {
    ...source,
    beamWidthDeg: beamWidthDeg ?? UNUSED_BEAM_WIDTH_DEG,
    pattern:
      pattern === 'omnidirectional'
        ? OMNIDIRECTIONAL
        : 'file' in pattern
          ? readReferenced(pattern.file, place.at('pattern', 'file'), readFile, readAntennaPattern)
          : pattern,
  };
}
