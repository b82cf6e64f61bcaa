import type { Source } from 'ductwave/propagation';
import * as z from 'zod';
import { readAntennaPattern } from '../antenna-pattern.js';
import type { PatternFile } from '../antenna/cut.js';
import { mistakenMeasure, patternDoubts } from '../antenna/sense.js';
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

type SourceSpec = z.infer<typeof sourceSchema>;

function patternOf(spec: NonNullable<SourceSpec['pattern']>, place: Place, readFile?: ReadFile): PatternFile {
  if (spec === 'omnidirectional') return OMNIDIRECTIONAL;
  if ('file' in spec) return readReferenced(spec.file, place.at('file'), readFile, readAntennaPattern);
  const measure = mistakenMeasure(spec);
  if (measure)
    place
      .at('gainsDb')
      .refuse(
        `look like ${measure}, not dB of gain. Give dB under the peak with a minus sign, and 0 at the peak.`,
      );
  return spec;
}

export function resolveSource(
  { pattern: spec, beamWidthDeg, ...source }: SourceSpec,
  place: Place,
  readFile?: ReadFile,
): { source: Source; warnings?: readonly string[] } {
  if (!spec)
    return {
      source: {
        ...source,
        beamWidthDeg: beamWidthDeg ?? place.at('beamWidthDeg').refuse('is missing. Give it, or a pattern.'),
      },
    };
  const { warnings = [], ...pattern } = patternOf(spec, place.at('pattern'), readFile);
  const doubts = patternDoubts(pattern, source.tiltDeg).map((doubt) => `source.pattern ${doubt}`);
  return {
    source: { ...source, beamWidthDeg: beamWidthDeg ?? UNUSED_BEAM_WIDTH_DEG, pattern },
    warnings: [...warnings, ...doubts],
  };
}
