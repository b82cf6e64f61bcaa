import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  readMeasurements,
  readProfiles,
  writeCoverage,
  writeCoverageNpy,
  writeEstimates,
  writeFields,
  writeProfiles,
} from 'ductwave/formats';
import { writeCsv } from '#internal/formats';
import { runs } from '../../../tools/property-settings.js';
import { input, right, scenario, streamed } from './support.js';

const number = (min: number, max: number) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
const ascending = (values: fc.Arbitrary<number>, maxLength: number) =>
  fc.uniqueArray(values, { minLength: 1, maxLength }).map((list) => list.sort((a, b) => a - b));
const labels = fc.oneof(
  ascending(number(-1e11, 1e11), 5),
  ascending(fc.integer({ min: 0, max: 4e9 }), 5).map((list) =>
    list.map((seconds) => new Date(1000 * seconds).toUTCString()),
  ),
);
const profile = ascending(number(60, 3e4), 8).chain((above) =>
  fc
    .array(number(200, 5000), { minLength: above.length + 1, maxLength: above.length + 1 })
    .map((m) => ({ heightsM: [0, ...above], m })),
);
const each = <A>(value: fc.Arbitrary<A>) =>
  labels.chain((list) => fc.tuple(...list.map((label) => fc.record({ label: fc.constant(label), value }))));

test('profiles are read back exactly', () =>
  fc.assert(
    fc.property(each(profile), (series) => {
      const written = series.map(({ label, value }) => ({ label, profile: value }));
      expect(right(readProfiles(input(writeProfiles(written)))).profiles).toMatchObject(written);
    }),
  ));

test('fields are read back, from a file and from a stream cut anywhere', () =>
  fc.assert(
    fc.asyncProperty(
      each(fc.array(number(-100, 100), { minLength: 4, maxLength: 4 })),
      fc.integer({ min: 1, max: 200 }),
      async (series, chunk) => {
        const fields = series.map(({ label, value }) => ({
          label,
          frequencyHz: 3e9,
          samples: scenario.receivers.map((receiver, i) => ({
            ...receiver,
            re: value[2 * i],
            im: value[2 * i + 1],
            lossDb: Infinity,
          })),
        }));
        const text = fields.map((field, i) => writeFields([field], { header: i === 0 })).join('');
        const { steps } = right(readMeasurements(input(text), scenario));
        expect(
          steps.map(({ label, readings }) => ({
            label,
            value: readings.flatMap(({ amplitude, phaseRad }) => [
              amplitude * Math.cos(phaseRad!),
              amplitude * Math.sin(phaseRad!),
            ]),
          })),
        ).toEqual(
          series.map(({ label, value }) => ({ label, value: value.map((part) => expect.closeTo(part, 10)) })),
        );
        expect((await streamed(text, chunk)).map(right)).toEqual(steps);
      },
    ),
    runs(60),
  ));

test('estimates carry their status and read back as profiles', () => {
  const found = { heightsM: [0, 50], m: [330, 328.5] };
  const estimate = {
    ...found,
    time: 7,
    iterations: 1,
    ducts: [],
    parameters: [],
    setAside: [],
    readings: [],
    warnings: [],
  };
  const text = writeEstimates([
    { label: 7, estimate: { ...estimate, status: 'ok', sigma: [0.5, 0], misfit: 0.03 } },
    { label: 8, estimate: { ...estimate, status: 'failed' } },
  ]);
  expect(text).toBe(
    'time,height_m,m,sigma,status,misfit\n7,0,330,0.5,ok,0.03\n7,50,328.5,0,ok,0.03\n8,0,330,,failed,\n8,50,328.5,,failed,\n',
  );
  expect(right(readProfiles(input(text))).profiles.map(({ profile }) => profile)).toEqual([found, found]);
});

test('text never becomes a formula, and negative numbers stay numbers', () =>
  expect(writeCsv(['=a'], [['=1+1'], ['+x'], ['-x'], ['@x'], ['=1\n2'], ['a,"b"'], [-1.5]])).toBe(
    `"'=a"\n"'=1+1"\n"'+x"\n"'-x"\n"'@x"\n"'=1\n2"\n"a,""b"""\n-1.5\n`,
  ));

const GRID = {
  rangesM: [100, 200],
  heightsM: [0, 5, 10],
  lossDb: Float64Array.of(NaN, 81, 82, 83, 84, 85),
  propagationFactorDb: Float64Array.of(NaN, -1, -2, -3, -4, -5),
};

test('coverage is one row a point, empty under the ground', () =>
  expect(writeCoverage(GRID)).toBe(
    'range_m,height_m,loss_db,propagation_factor_db\n100,0,,\n100,5,81,-1\n100,10,82,-2\n200,0,83,-3\n200,5,84,-4\n200,10,85,-5\n',
  ));

test('coverage as .npy follows version 1.0 of the format', () => {
  const bytes = Buffer.from(writeCoverageNpy(GRID));
  const start = 10 + bytes.readUInt16LE(8);
  expect(bytes.toString('latin1', 0, 8)).toBe('\x93NUMPY\x01\x00');
  expect(start % 64).toBe(0);
  expect(bytes.toString('ascii', 10, start)).toMatch(
    /^\{'descr': \[\('range_m', '<f8'\), .*\('propagation_factor_db', '<f8'\)\], 'fortran_order': False, 'shape': \(2, 3\), \} *\n$/,
  );
  expect(bytes.length).toBe(start + 6 * 32);
  expect([0, 1, 2, 3].map((field) => bytes.readDoubleLE(start + 4 * 32 + 8 * field))).toEqual([
    200, 5, 84, -4,
  ]);
});

test('an estimate keeps its air along the path, and reads back as the air at range 0', () => {
  const [near, far] = [
    [330, 340],
    [331, 339],
  ];
  const alongPath = [
    { rangeM: 0, m: near },
    { rangeM: 6e4, m: far },
  ];
  const estimate = { status: 'ok', heightsM: [0, 100], m: near, sigma: [1, 0], alongPath };
  const text = writeEstimates([{ label: 0, estimate }]);
  expect(text).toBe(
    'time,height_m,m,sigma,status,misfit,range_m\n0,0,330,1,ok,,0\n0,100,340,0,ok,,0\n0,0,331,,ok,,60000\n0,100,339,,ok,,60000\n',
  );
  const { profiles, warnings } = right(readProfiles(input(text)));
  expect([profiles[0].profile.m, warnings]).toEqual([near, [expect.stringContaining('several ranges')]]);
});
