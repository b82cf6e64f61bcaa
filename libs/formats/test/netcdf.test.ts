import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, test } from 'vitest';
import { modifiedRefractivity, refractivity } from 'ductwave/atmosphere';
import { readProfiles, unpack } from 'ductwave/formats';
import { FLIGHT, FLIGHT_VARIABLES, netcdf3, netcdf4, type Variables } from './binary-files.js';
import { input, left, right } from './support.js';

const { time, pres, alt, tdry, rh } = FLIGHT_VARIABLES;

const profileOf = (levels: number[][]) => ({
  heightsM: levels.map(([, altitudeM]) => altitudeM - 5),
  m: levels.map(([pressureHPa, altitudeM, temperatureC, relativeHumidityPercent]) =>
    expect.closeTo(
      modifiedRefractivity(
        refractivity({ pressureHPa, temperatureC, relativeHumidityPercent }),
        altitudeM - 5,
      ),
      6,
    ),
  ),
});
const [WHOLE, LESS_FOURTH] = [profileOf(FLIGHT), profileOf(FLIGHT.toSpliced(3, 1))];
const each = (change: (values: number[], name: string) => number[], shape?: number[]): Variables =>
  Object.fromEntries(
    Object.entries(FLIGHT_VARIABLES).map(([name, own]) => [
      name,
      { ...own, shape, values: change(own.values, name) },
    ]),
  );

describe.each([
  ['netCDF 3', netcdf3],
  ['netCDF 4', netcdf4],
])('%s', (_, write) => {
  const read = async (variables: Variables, globals = {}) =>
    E.flatMap(await unpack(input(await write(variables, globals))), (file) => readProfiles(file));
  const changed = async (changes: Variables, globals = {}) =>
    right(await read({ ...FLIGHT_VARIABLES, ...changes }, globals));

  test('gives the profile, its station and its time', async () =>
    expect(await changed({}, { site_id: 'sea' })).toMatchObject({
      format: 'netcdf',
      warnings: [],
      profiles: [{ title: 'sea 2021-03-07T12:01:00Z', elevationM: 5, profile: WHOLE }],
    }));

  test('honours standard names, units and scale factors, among many attributes', async () => {
    const notes = Object.fromEntries([...'abcdefghij'].map((name) => [name, name]));
    const packed = {
      ...notes,
      units: 'degrees_K',
      scale_factor: 0.5,
      add_offset: 273.15,
      valid_range: [200, 330],
    };
    const file = await read({
      air: {
        values: tdry.values.map((c) => 2 * c),
        isShort: true,
        attributes: { ...packed, standard_name: 'air_temperature' },
      },
      p: { values: pres.values.map((hPa) => 100 * hPa), attributes: { units: 'Pa' } },
      z: { values: alt.values.map((m) => m / 1000), attributes: { units: 'km' } },
      rh: { values: rh.values.map((percent) => percent / 100), attributes: { units: '1' } },
    });
    expect(right(file).profiles[0].profile).toEqual(WHOLE);
  });

  test.each([
    ['mr', 10, 'g/kg'],
    ['q', 0.01 / 1.01, 'kg kg-1'],
  ])('takes the humidity from %s', async (name, value, units) => {
    const file = await read({
      pres,
      alt,
      tdry,
      [name]: { values: Array(5).fill(value), attributes: { units } },
    });
    expect(right(file).profiles[0].surfaceWeather).toMatchObject({
      vapourPressureHPa: expect.closeTo(15.981, 3),
    });
  });

  test.each([{ _FillValue: 0 }, { missing_value: [-1, 0] }, { missing_value: '0.f' }, { valid_min: 1 }])(
    'leaves out what is missing by %j',
    async (marks) => {
      const file = await changed({
        tdry: { values: tdry.values.with(3, 0), attributes: { units: 'degC', ...marks } },
      });
      expect(file.profiles[0].profile).toEqual(LESS_FOURTH);
    },
  );

  test.each([
    ["ARM's bits", 'qc_tdry', {}, { qc_bit_1_assessment: 'Indeterminate', qc_bit_2_assessment: 'Bad' }],
    ["ARM's numbers", 'qc_tdry', { flag_1_assessment: 'Indeterminate', flag_2_assessment: 'Bad' }, {}],
    ["CF's values", 'status', { flag_values: [0, 1, 2], flag_meanings: 'good suspect bad' }, {}],
    ["CF's masks", 'status', { flag_masks: [1, 2], flag_meanings: 'smoothed sensor_failed' }, {}],
  ])('leaves out what is bad by %s, and keeps what is suspect', async (_, name, attributes, globals) => {
    const file = await changed(
      {
        tdry: { ...tdry, attributes: { units: 'C', ancillary_variables: 'status' } },
        [name]: { values: [0, 1, 0, 2, 0], attributes },
      },
      globals,
    );
    expect(file.profiles[0].profile).toEqual(LESS_FOURTH);
    expect(file.warnings).toEqual([expect.stringMatching(/left out 1 value of "tdry"/)]);
    expect(file.profiles[0].doubts).toEqual([expect.stringMatching(/left out 1 value/)]);
  });

  test('doubts flags that are not explained', async () =>
    expect((await changed({ rh_qc: { values: [0, 0, 3, 0, 0] } })).warnings).toEqual([
      expect.stringMatching(/"rh_qc" does not say/),
    ]));

  test('reads a sonde that falls, and doubts one that stops in the air', async () => {
    const falling = each((values, name) => (name === 'time' ? values : values.toReversed()));
    expect(right(await read(falling))).toMatchObject({ warnings: [], profiles: [{ profile: WHOLE }] });
    const stopped = each((values, name) => (name === 'time' ? values.toReversed() : values).slice(1));
    expect(right(await read(stopped)).warnings).toEqual([
      expect.stringMatching(/lowest level 101 m above sea level/),
    ]);
  });

  test.each([
    ['by sounding and level', each((values) => [...values, ...values], [2, 5])],
    ['by level and sounding', each((values) => values.flatMap((value) => [value, value]), [5, 2])],
    ['on one grid of heights', { ...each((values) => [...values, ...values], [2, 5]), alt }],
    ['one after the other', each((values) => [...values, ...values])],
  ])('keeps apart two soundings %s', async (_, variables) =>
    expect(right(await read(variables)).profiles.map(({ profile }) => profile)).toEqual([WHOLE, WHOLE]),
  );

  test.each([
    [{ ...FLIGHT_VARIABLES, tdry: { values: tdry.values } }, /"tdry" states no unit.*ncatted/],
    [{ ...FLIGHT_VARIABLES, alt: { ...alt, attributes: { units: 'm2 s-2' } } }, /"alt" is in "m2 s-2"/],
    [{ time, pres, alt, tdry }, /no values of humidity.*"tdry"/],
    [{ time, tdry, rh, pres: { ...pres, values: [1010, 1009, 1008, 1005, 1001] } }, /no values of height/],
    [{ t: { ...tdry, values: Array(8).fill(9), shape: [2, 2, 2] } }, /map of the air/],
  ])('refuses what is no sounding, or has no unit (%#)', async (variables, cause) =>
    expect(left(await read(variables)).message).toMatch(cause),
  );
});

test('netCDF 3 is read from records, whose short values are padded', async () => {
  const file = netcdf3({ ...FLIGHT_VARIABLES, tdry: { ...tdry, isShort: true } }, {}, true);
  expect(right(readProfiles(right(await unpack(input(file))))).profiles[0].profile).toEqual(WHOLE);
  expect(left(await unpack(input(file.subarray(0, -9)))).message).toMatch(/cut short/);
});
