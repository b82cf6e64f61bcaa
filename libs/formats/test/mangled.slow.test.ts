import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import {
  readAntennaPattern,
  readMeasurements,
  readProfiles,
  readScenario,
  readTerrain,
  starterScenario,
  type Parsed,
} from 'ductwave/formats';
import { runs } from '../../../tools/property-settings.js';
import { ndbcFile, SHIP_TABLE } from './bulk-files.js';
import {
  igraDerived,
  igraRaw,
  LEVELS,
  sg3Databank,
  sg3Sites,
  spc,
  wyomingCsv,
  wyomingPage,
  wyomingText,
} from './sounding-files.js';
import { files, input, minimal, right, scenario, scenarioWith, streamed } from './support.js';

const MEASUREMENTS =
  'Mast\ntime;Range (km);height_m;level_db;phase_deg\n25/03/2024 10:00;5;2;-3,5;10\n25/03/2024 10:00;5;30,48;-7;"20"\n';
const RUN = 'time;range_km;height_m;RSSI (dBm)\n0;8;10;-54,9\n20;8,25;10;<-110\n70;8,5;10;-99\n';
const ship = right(scenarioWith({ receivers: 'from-measurements', floorDbm: -105 }));
const readMoving = (text) => readMeasurements(text, ship, { window: 60 });
const SPLINTERS = [
  ...'\n\r\t ,;|"#%-+.:/e09[]{}&*!<>?\0\uFEFF',
  '1e999',
  'NaN',
  '-9999',
  '__proto__',
  'null',
  '<<: ',
  '- ',
  '---\n',
];

const edit = fc.record({
  at: fc.nat(),
  remove: fc.oneof(fc.nat(3), fc.nat(80)),
  insert: fc.oneof(
    fc.constant(''),
    fc.constantFrom(...SPLINTERS),
    fc.string({ unit: 'binary', maxLength: 3 }),
  ),
});

const mangled = (text: string) =>
  fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) =>
    edits.reduce((sofar, { at, remove, insert }) => {
      const start = at % (sofar.length + 1);
      return sofar.slice(0, start) + insert + sofar.slice(start + remove);
    }, text),
  );

const leaves = (value: unknown): unknown[] =>
  typeof value === 'object' && value ? Object.values(value).flatMap(leaves) : [value];

function expectValueOrFailure(result: Parsed<unknown>) {
  if (E.isRight(result))
    expect(leaves(result.right).filter((leaf) => typeof leaf === 'number' && !Number.isFinite(leaf))).toEqual(
      [],
    );
  else expect(result.left.message).toMatch(/^(data\.csv|input)(, line \d+)?: \S/);
}

const readWithFiles = (text) => readScenario(text, files({}));

describe.each([
  ['measurements', (text) => readMeasurements(text, scenario), MEASUREMENTS],
  ["a ship's run", readMoving, RUN],
  ['watts', readMoving, 'range_m,height_m,power_w,phase_deg\n800,5,1e-9,10\n900,5,0,20\n'],
  ['losses', readMoving, 'range_m height_m loss_db total_loss_db\n800 5 120 121\n900 5 190 >180\n'],
  ['clutter', readMoving, 'time,range_m,clutter_db\n0,8000,-24.2\n0,8250,-22.8\n'],
  ['a profile series', readProfiles, 'time height n\n2024-03-25 10:00 0 315\n2024-03-25 10:00 900 280.5\n'],
  ['Wyoming text', readProfiles, wyomingText(LEVELS)],
  ['a Wyoming page', readProfiles, wyomingPage([LEVELS, 'A Observations at 00Z 07 Mar 2021'])],
  ['Wyoming CSV', readProfiles, wyomingCsv(LEVELS)],
  ['SPC', readProfiles, spc(LEVELS)],
  ['IGRA2 raw', readProfiles, igraRaw(LEVELS)],
  [
    'IGRA2 derived',
    readProfiles,
    igraDerived([
      [1000, 15, 320],
      [950, 400, 300],
      [900, 1015, 280],
    ]),
  ],
  ['an NDBC buoy file', readProfiles, ndbcFile()],
  ["a ship's table", readProfiles, SHIP_TABLE],
  ['the SG3 databank', readTerrain, sg3Databank()],
  ['SG3 sites', readTerrain, sg3Sites],
  ['a pattern', readAntennaPattern, 'angle_deg,gain_db\n-2,-12\n0,0\n2,-9\n'],
  ['YAML', readWithFiles, starterScenario.replace(/^##.*\n/gm, '').replace(/^# /gm, '')],
  ['JSON', readWithFiles, JSON.stringify(minimal)],
] as [string, (text) => Parsed<unknown>, string][])('%s', (_, read, sample) => {
  test('mangled, gives finite values or a located failure', () => {
    expect(E.isRight(read(input(sample)))).toBe(true);
    fc.assert(
      fc.property(mangled(sample), (text) => expectValueOrFailure(read(input(text)))),
      runs(200),
    );
  });

  test('does the same for any bytes', () =>
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => expectValueOrFailure(read(input(bytes)))),
      runs(30),
    ));
});

test.each([
  [MEASUREMENTS, scenario],
  [RUN, ship],
])('a mangled stream gives the same, however it is cut (%#)', (sample, to) =>
  fc.assert(
    fc.asyncProperty(mangled(sample), fc.integer({ min: 1, max: 40 }), async (text, size) => {
      const whole = await streamed(text, Infinity, to);
      whole.forEach(expectValueOrFailure);
      expect(await streamed(text, size, to)).toEqual(whole);
    }),
  ),
);

test('any value under any key of a scenario gives a scenario or a failure', () => {
  const keys = [
    'source',
    'receivers',
    'profile',
    'profilesAlongPath',
    'ground',
    'terrain',
    'mesh',
    'inversion',
  ];
  const key = fc.constantFrom(
    'heightsM',
    'rangesM',
    'm',
    'shape',
    'file',
    'type',
    'family',
    'pade',
    'fromM',
    'ground',
    'nodesM',
    'rangeM',
    'toM',
    'stepM',
  );
  const value = fc.anything({
    key,
    maxDepth: 3,
    values: [
      fc.double(),
      fc.nat(9),
      fc.constantFrom(null, 'sea', 'modes', 'standard', 'auto', 'from-measurements'),
    ],
  });
  fc.assert(
    fc.property(fc.constantFrom(...keys), value, (name, anything) =>
      expectValueOrFailure(readWithFiles(input(stringify({ ...minimal, [name]: anything })))),
    ),
    runs(300),
  );
});

const tenths = (min: number, max: number) =>
  fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);

test('every sounding format gives the same profile of any ascent', () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.integer({ min: 1, max: 900 }), tenths(-70, 45), tenths(0, 28)), {
        minLength: 2,
        maxLength: 12,
      }),
      (steps) => {
        let heightM = -300;
        const levels = steps.map(([rise, t, depression], i) => [
          1050 - 60 * i,
          (heightM += rise),
          t,
          t - depression,
        ]);
        const [first, ...others] = [wyomingText, wyomingCsv, spc, igraRaw].map(
          (write) => right(readProfiles(input(write(levels)))).profiles[0].profile,
        );
        expect(first.heightsM).toEqual(levels.map(([, z]) => z - levels[0][1]));
        for (const other of others)
          expect(other).toEqual({ ...first, m: first.m.map((m) => expect.closeTo(m, 9)) });
      },
    ),
  ));

test('terrain and patterns are read back in any dialect', () =>
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.tuple(tenths(0, 90), tenths(-300, 300)), { minLength: 2, selector: ([x]) => x }),
      fc.constantFrom([',', '.'], [';', ','], ['\t', ','], [' ', '.']),
      fc.constantFrom('\n', '\r', '\r\n'),
      (points, [separator, mark], end) => {
        const table = (...header: string[]) =>
          input([header, ...points].map((row) => row.join(separator).replaceAll('.', mark)).join(end));
        const [xs, ys] = [0, 1].map((column) =>
          points.toSorted(([a], [b]) => a - b).map((point) => point[column]),
        );
        expect(right(readTerrain(table('range_m', 'height_m')))).toEqual({ rangesM: xs, heightsM: ys });
        expect(right(readAntennaPattern(table('angle_deg', 'gain_db')))).toEqual({
          anglesDeg: xs,
          gainsDb: ys,
        });
      },
    ),
  ));

test('a scenario is read back from YAML and from JSON', () =>
  fc.assert(
    fc.property(
      fc.record({
        frequencyHz: fc.double({ min: 1e8, max: 2e10, noNaN: true }),
        heightM: tenths(0, 900),
        beamWidthDeg: tenths(1, 90),
        tiltDeg: tenths(-45, 45),
        polarization: fc.constantFrom('H', 'V'),
      }),
      fc.constantFrom<(value: object) => string>(stringify, JSON.stringify),
      (source, write) => {
        expect(right(readScenario(input(write({ ...minimal, source }))))).toEqual({ ...scenario, source });
      },
    ),
  ));
