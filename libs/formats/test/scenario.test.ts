import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import * as z from 'zod';
import { mAt } from 'ductwave/atmosphere';
import { readScenario, scenarioJsonSchema, starterScenario } from 'ductwave/formats';
import { igraRaw, LEVELS, sg3Sites } from './sounding-files.js';
import { files, input, left, minimal, right, scenario, scenarioWith } from './support.js';

const FILES = files({
  'path.csv': sg3Sites,
  'km.csv': 'range,height\n0,0\n5,10',
  'beam.csv': 'angle_deg,gain_db\n-1,-3\n1,-3',
  'one.csv': 'height_m,m\n0,300\n10,301',
  'bad.csv': 'height_m,m\n0,300\n10,x',
  'two.txt': igraRaw(LEVELS) + igraRaw(LEVELS.slice(2), '2021 03 08 00 2315'),
});
const read = (changes: object) => right(scenarioWith(changes, FILES));
const source = (changes: object) => ({ source: { ...minimal.source, ...changes } });
const fromYaml = (text: string) => readScenario(input(text, 'a.yaml'));
const YAML = stringify(minimal);

test('three keys are enough', () =>
  expect(scenario).toStrictEqual({
    source: { frequencyHz: 3e9, heightM: 10, beamWidthDeg: 3, tiltDeg: 0, polarization: 'H' },
    receivers: [
      { rangeM: 5000, heightM: 2 },
      { rangeM: 5000, heightM: 30.48 },
    ],
    profile: minimal.profile,
  }));

test.each([
  ['YAML', YAML],
  ['a version and a schema', `$schema: s.json\nversion: 1\n${YAML}`],
  ['old Mac line ends and a code fence', `\`\`\`yaml\n${YAML}\`\`\``.replaceAll('\n', '\r')],
  ['document marks', `---\n${YAML}---\n`],
  ['a merged anchor', YAML.replace('  heightM: 10', '  <<: &mast { heightM: 10 }')],
  [
    'JSON with tabs, a comment and a last comma',
    `// mast 3\n${JSON.stringify(minimal, null, '\t').replace(/\n}$/, ',\n}')}`,
  ],
])('%s gives the same', (_, text) => expect(right(fromYaml(text))).toEqual(scenario));

test.each([
  { ground: 'medium-dry-ground' },
  { ground: { permittivity: 70, conductivitySPerM: 6.4 } },
  {
    ground: [
      { fromM: 0, ground: { material: 'sea', temperatureC: 5 } },
      { fromM: 900, ground: 'conductor' },
    ],
  },
  { terrain: { rangesM: [0, 5000], heightsM: [-3, 20] }, absorptionDbPerKm: 0.01, tolerance: 1e-4 },
  { mesh: { dzM: 0.25, pade: [12, 12] }, otherFrequenciesHz: [1e9] },
  { mesh: { dxM: 50, topM: 250, pade: [0, 1] } },
  {
    inversion: {
      nodesM: [0, 50],
      gamma: 'auto',
      snrDb: 30,
      regularizer: 'total-variation',
      unknowns: { tiltDeg: { min: -1, max: 1 } },
    },
  },
  { inversion: { family: { type: 'elevated', bounds: { baseM: { min: 10, max: 80 } } } } },
])('%j is kept as it is', (changes) => expect(read(changes)).toStrictEqual({ ...scenario, ...changes }));

describe('a profile may be', () => {
  const m = (profile: unknown, heightM: number) => mAt(read({ profile }).profile, heightM);

  test('a table of N', () => expect(m({ heightsM: [0, 1000], n: [315, 275] }, 1000)).toBe(432));
  test('weather readings', () =>
    expect(
      m({ heightsM: [0], pressureHPa: [1000], temperatureC: [26.85], relativeHumidityPercent: [0] }, 0),
    ).toBeCloseTo((77.6 * 1000) / 300, 9));
  test('a named shape', () => {
    expect(m('standard', 1000)).toBeCloseTo(448, 9);
    expect(m({ shape: 'surface', thicknessM: 40, deficit: 9, m0: 350 }, 40)).toBeCloseTo(341, 9);
  });
  test('a file with one', () => expect(m({ file: 'one.csv' }, 10)).toBe(301));
  test.each([
    { index: 2 },
    { time: '2021-03-08 00:00' },
    { time: '00Z 08 Mar 2021' },
    { time: '2021030800' },
  ])('one sounding of many, by %j', (choice) =>
    expect(read({ profile: { file: 'two.txt', ...choice } }).profile.heightsM).toEqual([0, 90, 700, 2810]),
  );
  test('different along the path', () =>
    expect(
      read({ profilesAlongPath: [{ rangeM: 900, profile: { file: 'one.csv' } }] }).profilesAlongPath,
    ).toEqual([{ rangeM: 900, profile: { heightsM: [0, 10], m: [300, 301] } }]));
});

test('terrain, a pattern and the profiles behind empirical modes come from files', () => {
  const found = read({
    ...source({ beamWidthDeg: undefined, pattern: { file: 'beam.csv' } }),
    terrain: { file: 'path.csv' },
    inversion: { family: { type: 'modes', profiles: { file: 'two.txt' } } },
  });
  expect(found.source.pattern).toEqual({ anglesDeg: [-1, 1], gainsDb: [-3, -3] });
  expect(found.terrain?.rangesM).toEqual([0, 1100, 4000]);
  expect(found.inversion?.family).toHaveProperty('profiles.length', 2);
});

test('a family may be given by its name', () =>
  expect(read({ inversion: { family: 'evaporation' } }).inversion).toEqual({
    family: { type: 'evaporation' },
  }));

test.each([
  [
    { receivers: undefined, recievers: minimal.receivers },
    'recievers is not a known key. Did you mean "receivers"?',
  ],
  [source({ polarisation: 'V' }), 'source.polarisation is not a known key. Did you mean "polarization"?'],
  [source({ frequencyHz: undefined, frequencyGHz: 3 }), 'Did you mean "frequencyHz"?'],
  [{ colour: 1 }, 'The keys here are version, source,'],
  [
    { ground: { permitivity: 3, conductivitySPerM: 1 } },
    'ground.permitivity is not a known key. Did you mean "permittivity"?',
  ],
  [{ ground: 'fresh water' }, 'Did you mean "fresh-water"?'],
  [{ ground: 'wet' }, 'Did you mean "wet-ground"?'],
  [{ profile: { fiel: 'one.csv' } }, 'Did you mean "file"?'],
  [{ profile: { heightsM: [0], M: [1] } }, 'Did you mean "m"?'],
  [{ profile: { shape: 'evaporaton', ductHeightM: 5 } }, 'Did you mean "evaporation"?'],
  [
    { profile: { shape: 'evaporation', heightM: 5 } },
    'profile.heightM is not a known key. Did you mean "ductHeightM"?',
  ],
  [{ profile: { shape: 'surface', deficit: 5 } }, 'profile.thicknessM is missing.'],
  [
    { inversion: { family: { type: 'evaporation', bounds: { ductHeight: {} } } } },
    'Did you mean "ductHeightM"?',
  ],
  [source({ frequencyHz: 3 }), 'If you mean 3 GHz, write 3e9.'],
  [source({ frequencyHz: 2400 }), 'If you mean 2400 MHz, write 2.4e9.'],
  [source({ frequencyHz: '3 GHz' }), 'without quotes, spaces or a unit'],
  [
    { receivers: [{ rangeM: 5, heightsM: [2] }] },
    'receivers[0].rangeM must be from 20 to 2e6, not 5. If you mean 5 km, write 5000.',
  ],
  [{ ground: { material: 'sea', temperatureC: 288.15 } }, 'If you mean 288.15 K, write 15.'],
  [{ ground: { permittivity: 6e-10, conductivitySPerM: 1 } }, 'not in F/m'],
  [
    { profile: { heightsM: [0], pressureHPa: [101300], temperatureC: [5], dewPointC: [1] } },
    'If you mean 101300 Pa, write 1013.',
  ],
  [{ profile: { heightsM: [0, 0.3], m: [330, 365] } }, 'kilometres?'],
  [{ terrain: { file: 'km.csv' } }, 'head their column "range_km"'],
  [{ tolerance: 1 }, '1% is 0.01'],
  [{ version: 2 }, 'version must be 1'],
  [{ profile: undefined }, 'profile is missing.'],
  [{ profile: 3 }, 'profile must be standard or a set of keys and values, not 3.'],
  [source({ beamWidthDeg: undefined }), 'source.beamWidthDeg is missing.'],
  [{ receivers: [] }, 'receivers must have at least 1 item'],
  [
    { profile: { heightsM: [0, 50, 50], m: [1, 2, 3] } },
    'profile.heightsM[2] must lie above the one before it',
  ],
  [
    { profile: { heightsM: [0, 50], m: [330] } },
    'profile.m must have one value for each of the 2 in heightsM, but has 1.',
  ],
  [{ profile: { heightsM: [0], pressureHPa: [1000], temperatureC: [5] } }, 'needs exactly one of dewPointC'],
  [
    { profile: { file: 'two.txt' } },
    'needs "index" or "time" to choose one profile. The file holds 2 (1: ZZM00000001 2021-03-07T12:00:00Z;',
  ],
  [{ profile: { file: 'two.txt', index: 3 } }, 'profile.index is past the last'],
  [{ profile: { file: 'two.txt', time: '2020-01-01' } }, 'profile.time matches no profile'],
  [{ profile: { file: 'none.csv' } }, 'profile.file cannot be read: none.csv does not exist.'],
  [{ profile: { file: 'bad.csv' } }, 'profile.file cannot be used: bad.csv, line 3: "x"'],
  [{ ground: [{ fromM: 10, ground: 'sea' }] }, 'ground[0].fromM must be 0'],
  [{ ground: { material: 'wet-ground', salinityGPerKg: 3 } }, 'only for sea and fresh-water'],
  [{ mesh: { pade: [8, 7] } }, 'mesh.pade must be [n − 1, n] or [n, n]'],
  [{ mesh: { pade: [5, 8] } }, 'mesh.pade must be [n − 1, n] or [n, n]'],
  [{ mesh: { pade: [12, 13] } }, 'mesh.pade[1] must be at most 12'],
  [{ mesh: { dzM: 0 } }, 'mesh.dzM must be above 0'],
  [{ mesh: { topM: 20 } }, 'mesh.topM must lie above the source and every receiver'],
  [{ otherFrequenciesHz: [1e9, 3e9] }, 'otherFrequenciesHz[1] repeats'],
  [
    { inversion: { unknowns: { tiltDeg: { min: 1, max: 1 } } } },
    'inversion.unknowns.tiltDeg must have its min below its max.',
  ],
  [{ inversion: { gamma: -1 } }, 'inversion.gamma must be at least 0'],
])('%j: %s', (changes, message) => expect(left(scenarioWith(changes, FILES)).message).toContain(message));

test.each([
  [YAML.replace('30.48', '-1'), 'a.yaml, line 9: receivers[0].heightsM[1] must be from 0'],
  [YAML.replace('heightM', 'hightM'), 'a.yaml, line 3: source.hightM'],
  [YAML.replace('  heightM: 10\n', ''), 'a.yaml, line 1: source.heightM is missing.'],
  [YAML.replace('heightM: 10', 'heightM: .nan'), 'a.yaml, line 3: source.heightM must be a number, not NaN.'],
  [YAML.replace('beamWidthDeg', 'heightM'), 'a.yaml, line 4: the key "heightM" is already given on line 3.'],
  [YAML.replace('  heightM', '\theightM'), 'a.yaml, line 3: this is not valid YAML'],
  [YAML.replace('10', '*mast'), 'a.yaml, line 3: no anchor "mast"'],
  [`${YAML}---\n${YAML}`, 'a second document'],
  ['# nothing yet', 'the document must be a set of keys and values, not empty.'],
])('a fault is laid to its line (%#)', (text, message) =>
  expect(left(fromYaml(text)).message).toContain(message),
);

test('the starter scenario is valid, also with every option and alternative switched on', () => {
  expect(right(fromYaml(starterScenario)).receivers).toHaveLength(11);
  expect(right(fromYaml(starterScenario.replace(/^# /gm, ''))).inversion?.snrDb).toBe(30);
  const alternatives = starterScenario.match(/profile: (standard|\{ shape.*)/g)!;
  expect(alternatives).toHaveLength(3);
  for (const profile of alternatives)
    expect(right(fromYaml(starterScenario.replace(/^profile:\n.*\n.*/m, profile))).profile.m[0]).toBe(330);
});

test('the JSON Schema accepts a scenario, rejects a misspelling and describes every key', () => {
  const schema = JSON.parse(JSON.stringify(scenarioJsonSchema()));
  const validator = z.fromJSONSchema(schema);
  expect(validator.safeParse({ ...minimal, ground: 'sea' }).success).toBe(true);
  expect(validator.safeParse({ ...minimal, grund: 'sea' }).success).toBe(false);
  expect(schema.required).toEqual(['source', 'receivers', 'profile']);
  const keys = Object.values({ ...schema.properties, profile: schema.definitions.profile });
  expect(keys.filter((key) => !Object(key).description)).toEqual([]);
});
