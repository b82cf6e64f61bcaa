import type { Scenario } from 'ductwave/inversion';
import * as z from 'zod';
import { readDocument, type Place } from '../document/read.js';
import { limits } from '../limits.js';
import type { MappedScenario } from '../measurements/gathering.js';
import type { Input, Parsed, ReadFile } from '../types.js';
import { humidityOf, surfaceWeatherSchema } from './bulk.js';
import { columnsSchema, withMappedFiles } from './columns.js';
import { inversionSchema, resolveInversion } from './inversion.js';
import { checkMesh, meshSchema } from './mesh.js';
import { profileSchema, resolveAir } from './profile.js';
import { ascending, frequencyHz, quantity, receiverRangeM } from './quantities.js';
import { receiversSchema, resolveReceivers } from './receivers.js';
import { resolveSource, sourceSchema } from './source.js';
import { groundSchema, resolveTerrain, terrainSchema } from './surface.js';
import { uncertaintySchema } from './uncertainty.js';

const profileAtRange = z.strictObject({ rangeM: receiverRangeM, profile: profileSchema });

export const scenarioSchema = z
  .strictObject({
    $schema: z.string().optional().describe('Where an editor finds this schema.'),
    version: z
      .literal(1, { error: 'must be 1: this release of ductwave reads no other.' })
      .optional()
      .describe('The version of the scenario format.'),
    source: sourceSchema,
    otherFrequenciesHz: z
      .array(frequencyHz)
      .max(limits.frequencies - 1)
      .optional()
      .describe("Frequencies sent beside the source's own, from the same antenna."),
    receivers: z
      .union([
        receiversSchema,
        z.literal('from-measurements').describe('Each row of the measurements says where it was taken.'),
      ])
      .describe('Where the signal is received.'),
    profile: profileSchema,
    profilesAlongPath: ascending(z.array(profileAtRange), ({ rangeM }) => rangeM)
      .optional()
      .describe('Profiles further along the path, at ascending ranges.'),
    mixing: z
      .enum(['linear', 'layers'])
      .optional()
      .describe(
        'Between those profiles: M is linear in range at each height (the default), or their layers move in height.',
      ),
    ground: groundSchema.optional(),
    terrain: terrainSchema.optional(),
    absorptionDbPerKm: quantity(
      [0, 100],
      'Absorption by gases and rain in dB/km, in place of that computed for gases.',
    ).optional(),
    surfaceWeather: surfaceWeatherSchema.optional(),
    budgetDbm: quantity([-200, 300], "The transmitted power plus both antennas' gains, in dBm.").optional(),
    thresholdDbm: quantity([-300, 100], 'The least power that a receiver needs, in dBm.').optional(),
    floorDbm: quantity(
      [-300, 100],
      'The least power that a receiver reports, in dBm. A reading at or under it is a bound.',
    ).optional(),
    tolerance: quantity(
      [1e-9, 0.5],
      'Relative error of the field at the receivers; the mesh is chosen to meet it.',
      (value) => (value >= 1 ? 'It is a fraction: 1% is 0.01.' : undefined),
    ).optional(),
    mesh: meshSchema.optional(),
    inversion: inversionSchema.optional(),
    uncertainty: uncertaintySchema.optional(),
    columns: columnsSchema.optional(),
    iqConvention: z
      .enum(['physics', 'engineering'])
      .optional()
      .describe(
        "Whether a longer path raises a reading's phase (physics, the default) or lowers it (engineering).",
      ),
  })
  .meta({
    title: 'ductwave scenario',
    description: 'A transmitter, its receivers, and the air and ground between them.',
  });

type ScenarioSpec = z.infer<typeof scenarioSchema>;

function checkFrequencies({ source, otherFrequenciesHz = [] }: ScenarioSpec, place: Place): void {
  const all = [source.frequencyHz, ...otherFrequenciesHz];
  const repeat = otherFrequenciesHz.findIndex((hz, i) => all.indexOf(hz) <= i);
  if (repeat >= 0)
    place.at('otherFrequenciesHz', repeat).refuse("repeats the source's frequency or an earlier one.");
}

function scenarioOf(spec: ScenarioSpec, place: Place, readFile?: ReadFile): Scenario {
  const {
    $schema: _schema,
    version: _version,
    columns: _columns,
    profilesAlongPath,
    terrain,
    inversion,
    surfaceWeather: stated,
    ...plain
  } = spec;
  const receivers =
    spec.receivers === 'from-measurements' ? [] : resolveReceivers(spec.receivers, place.at('receivers'));
  // The places of receivers that move are checked as their rows are read.
  const pathM = Math.max(0, ...receivers.map(({ rangeM }) => rangeM));
  const highestM = Math.max(spec.source.heightM, ...receivers.map(({ heightM }) => heightM));
  checkMesh(spec.mesh ?? {}, highestM, pathM, place.at('mesh'));
  checkFrequencies(spec, place);
  if (spec.thresholdDbm !== undefined && spec.budgetDbm === undefined)
    place.at('thresholdDbm').refuse("needs budgetDbm too: the transmitted power plus both antennas' gains.");
  const air = resolveAir(spec.profile, place.at('profile'), readFile);
  const further = profilesAlongPath?.map(({ rangeM, profile }, i) => ({
    rangeM,
    ...resolveAir(profile, place.at('profilesAlongPath', i, 'profile'), readFile),
  }));
  const surfaceWeather = stated
    ? {
        pressureHPa: stated.pressureHPa,
        temperatureC: stated.temperatureC,
        ...humidityOf(stated, place.at('surfaceWeather')),
      }
    : air.surfaceWeather;
  const antenna = resolveSource(spec.source, place.at('source'), readFile);
  const warnings = [antenna, air, ...(further ?? [])].flatMap((each) => each.warnings ?? []);
  return {
    ...plain,
    ...(inversion && { inversion: resolveInversion(inversion, place.at('inversion'), readFile) }),
    source: antenna.source,
    receivers,
    ...(spec.receivers === 'from-measurements' && { receiversMove: true }),
    profile: air.profile,
    ...(further && { profilesAlongPath: further.map(({ rangeM, profile }) => ({ rangeM, profile })) }),
    ...(surfaceWeather && { surfaceWeather }),
    ...(air.waves && { waves: air.waves }),
    ...(warnings.length > 0 && { warnings }),
    ...(terrain && { terrain: resolveTerrain(terrain, pathM, place.at('terrain'), readFile, spec.ground) }),
  };
}

export function resolveScenario(spec: ScenarioSpec, place: Place, readFile?: ReadFile): MappedScenario {
  const { measurements, ...ofFiles } = spec.columns ?? {};
  const scenario = withMappedFiles(ofFiles, place.at('columns'), readFile, (mapped) =>
    scenarioOf(spec, place, mapped),
  );
  return measurements ? { ...scenario, columns: measurements } : scenario;
}

/** Reads a scenario in YAML or JSON. `readFile` fetches the files that it names. */
export const readScenario = (input: Input, readFile?: ReadFile): Parsed<MappedScenario> =>
  readDocument(input, scenarioSchema, (spec, place) => resolveScenario(spec, place, readFile));

/** The JSON Schema of a scenario file, for editors. */
export const scenarioJsonSchema = (): object =>
  z.toJSONSchema(scenarioSchema, { io: 'input', target: 'draft-7' });
