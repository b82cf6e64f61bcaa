import { describe, expect, test } from 'vitest';
import { readProfiles, readWeather } from 'ductwave/formats';
import { igraDerived, igraRaw, LEVELS, spc, wyomingCsv, wyomingPage, wyomingText } from './sounding-files.js';
import { input, left, right } from './support.js';

const read = (text: string) => right(readProfiles(input(text)));
const profileOf = (text: string) => read(text).profiles[0].profile;
const refusal = (text: string) => left(readProfiles(input(text))).message;

// Smith and Weintraub's N with Bolton's vapour pressure: other formulas than ours, good to about 1 N unit.
const vapour = (t: number) => 6.112 * Math.exp((17.67 * t) / (t + 243.5));
const n = (p: number, t: number, e: number) => (77.6 / (t + 273.15)) * (p + (4810 * e) / (t + 273.15));
const near = (value: number) => expect.toSatisfy((actual: number) => Math.abs(actual - value) < 1.2);

const EXPECTED = {
  heightsM: [0, 180, 270, 880, 2990],
  m: LEVELS.slice(1).map(([p, z, t, td]) => near(n(p!, t!, vapour(td!)) + 0.157 * (z! - 60))),
};

describe('a table', () => {
  test('gives M as it is, by time and by height', () =>
    expect(read('time,height_m,m\n5,100,340\n5,0,330\n2,0,320').profiles).toEqual([
      { time: 2, label: 2, profile: { heightsM: [0], m: [320] } },
      { time: 5, label: 5, profile: { heightsM: [0, 100], m: [330, 340] } },
    ]));

  test("adds the Earth's curvature to N", () =>
    expect(profileOf('Height (km);N (N-units)\n0;315\n1;275')).toEqual({
      heightsM: [0, 1000],
      m: [315, 432],
    }));

  test('takes weather in any units, and leaves heights above the ground as they are', () => {
    const expected = { heightsM: [2], m: [near(n(1010, 20, 0.6 * vapour(20)) + 0.314)] };
    expect(profileOf('height_m,pressure_hpa,temperature_c,relative_humidity_percent\n2,1010,20,60')).toEqual(
      expected,
    );
    expect(profileOf('n,z,P [Pa],T [K],RH [%]\n1,2,101000,293.15,60')).toEqual(expected);
    expect(profileOf('z,P (kPa),T (°F),Td (°F)\n2,101,68,53.6')).toEqual(expected);
    expect(profileOf('z,p,t,vapour_pressure_hpa\n2,1010,20,14.02')).toEqual(expected);
  });

  test('leaves out a row with a gap, and says so', () =>
    expect(read('height,m\n0,\n10,330\n50,-9999\n100,340')).toMatchObject({
      profiles: [{ profile: { heightsM: [10, 100] } }],
      warnings: ['data.csv: left out 2 rows with a missing value, the first on line 2.'],
    }));

  test.each([
    ['height,m\n0,330\n10,331\n0,332', /line 4: duplicate row: line 2 has the same height/],
    ['height,m\n0,330\n0.3,365', /kilometres/],
    ['height,m\n0,1.00033\n100,1.00034', /refractive index/],
    ['time,height,m\n0,0,330\n1,0,NaN', /line 3: every value of the profile at time "1" is missing/],
    ['height,pressure,temperature,rh\n0,1000,288,50', /"288" in the column "temperature" is outside/],
    ['height,pressure,temperature\n0,1000,15', /lacks .*dew_point_c/],
  ])('refuses %j', (text, cause) => expect(refusal(text)).toMatch(cause));
});

describe.each([
  ['wyoming-text', wyomingText],
  ['wyoming-text', (levels) => wyomingPage([levels, 'Observations for Station 00001 at 12 UTC 07 Mar 2021'])],
  ['wyoming-csv', wyomingCsv],
  ['spc', spc],
  ['igra2-raw', igraRaw],
] as [string, (levels: typeof LEVELS) => string][])('%s (%#)', (format, write) => {
  test('is recognised, and gives M above the lowest usable level', () =>
    expect(read(write(LEVELS))).toMatchObject({
      format,
      warnings: [],
      profiles: [
        {
          label: '2021-03-07T12:00:00Z',
          time: Date.UTC(2021, 2, 7, 12) / 1000,
          elevationM: 60,
          profile: EXPECTED,
        },
      ],
    }));

  test('passes over levels with no humidity, a repeated height or an impossible reading', () => {
    const spoilt = [
      [980, 200, 24.2],
      LEVELS[2],
      [974.9, 240, 10, 10],
      ...(format === 'wyoming-csv' ? [] : [[970, 280, 99, 20]]),
    ];
    expect(profileOf(write(LEVELS.toSpliced(2, 1, ...spoilt)))).toEqual(EXPECTED);
  });

  test('finds the height of a level that has only a pressure', () => {
    const { heightsM } = profileOf(write(LEVELS.with(3, [965, undefined, 27, 8])));
    expect(heightsM[2]).toBeCloseTo(270, 0);
  });

  test('places a surface level with no height by its pressure', () =>
    expect(read(write(LEVELS.with(1, [995, undefined, 25, 22]))).profiles[0].elevationM).toBeCloseTo(
      240 - 29.27 * 300.7 * Math.log(995 / 975),
      0,
    ));

  test('reads a descent', () => expect(profileOf(write(LEVELS.toReversed()))).toEqual(EXPECTED));

  test('is refused with no usable levels', () =>
    expect(refusal(write(LEVELS.slice(0, 1)))).toMatch(/no sounding has two levels/));
});

describe('Wyoming', () => {
  test('a page gives each of its soundings with its title', () => {
    const page = wyomingPage(
      [LEVELS, 'XYZ Observations at 00Z 07 Mar 2021'],
      [LEVELS.slice(2), 'XYZ Observations at 12Z 07 Mar 2021'],
    );
    expect(read(page).profiles.map(({ title, elevationM }) => [title, elevationM])).toEqual([
      ['XYZ 2021-03-07T00:00:00Z', 60],
      ['XYZ 2021-03-07T12:00:00Z', 240],
    ]);
  });

  test('soundings of one time are numbered', () =>
    expect(read(wyomingText(LEVELS).repeat(2)).profiles.map(({ label }) => label)).toEqual([1, 2]));

  test('text survives copying', () => {
    expect(profileOf(wyomingText(LEVELS).replace(/^ +| +$/gm, ''))).toEqual(EXPECTED);
    expect(profileOf(wyomingText(LEVELS).replaceAll(' ', '\u00A0'))).toEqual(EXPECTED);
  });

  test('a number cut off by the end of the file is not used', () =>
    expect(profileOf(wyomingText(LEVELS).replace(/-12\.0.*/s, '-1')).heightsM).toEqual([0, 180, 270, 880]));

  test('a row out of line is refused', () =>
    expect(refusal(wyomingText(LEVELS).replace('    330', '     330'))).toMatch(/line 10: .*out of line/));

  test('a page with no data is refused', () =>
    expect(refusal('<HTML>Sorry, no data.</HTML>')).toMatch(/holds no sounding/));

  test('CSV with a time for each level is one sounding, until the pressure starts again', () => {
    const { profiles } = read(wyomingCsv([...LEVELS, ...LEVELS], (i) => `2021-03-07 12:${10 + i}:00`));
    expect(profiles.map(({ profile }) => profile)).toEqual([EXPECTED, EXPECTED]);
  });
});

describe('SPC', () => {
  test('two-digit years span two centuries', () =>
    expect(
      read(spc(LEVELS, 'A 990503/0000') + spc(LEVELS, 'A 130520/1800')).profiles.map(({ label }) => label),
    ).toEqual(['1999-05-03T00:00:00Z', '2013-05-20T18:00:00Z']));

  test('a file cut short loses its last level, with a warning', () =>
    expect(read(spc(LEVELS).replace(/-12\.00.*/s, '-1'))).toMatchObject({
      profiles: [{ profile: { heightsM: [0, 180, 270, 880] } }],
      warnings: [expect.stringContaining('cut short')],
    }));
});

describe('IGRA2', () => {
  test("derived files give the archive's N at the calculated height", () =>
    expect(
      read(
        igraDerived([
          [1000, 15, 320],
          [990, 100],
          [900, 1015, 280],
        ]),
      ),
    ).toMatchObject({
      format: 'igra2-derived',
      profiles: [{ elevationM: 15, profile: { heightsM: [0, 1000], m: [320, 437] } }],
    }));

  test('relative humidity serves where there is no dew point', () =>
    expect(profileOf(igraRaw([[1000, 0, 20, undefined, 60], LEVELS[4]])).m[0]).toEqual(
      near(n(1000, 20, 0.6 * vapour(20))),
    ));

  test('the release time stands for an unknown hour', () =>
    expect(read(igraRaw(LEVELS, '1961 03 07 99 0399')).profiles[0].label).toBe('1961-03-07T03:00:00Z'));

  test('empty and short soundings are reported', () => {
    const { profiles, warnings } = read(igraRaw(LEVELS, undefined, 9) + igraRaw([], '2021 03 08 00 2315', 9));
    expect(profiles).toHaveLength(1);
    expect(warnings).toEqual([
      expect.stringMatching(/line 1 is cut short/),
      expect.stringMatching(/left out .* line 8/),
    ]);
  });
});

describe('a log of weather sensors', () => {
  test('may lack any sensor at any time', () => {
    const log =
      'time,height_m,pressure_hpa,temperature_c,dew_point_c\n1,40,1005,19,9\n1,2,1010,20,10\n0,2,1010,20,10\n0,40,1005,,9\n2,2,,,';
    const { times, warnings } = right(readWeather(input(log)));
    const low = { heightM: 2, m: near(n(1010, 20, vapour(10)) + 0.157 * 2) };
    expect(times).toEqual([
      { time: 0, label: 0, readings: [low] },
      { time: 1, label: 1, readings: [low, { heightM: 40, m: near(n(1005, 19, vapour(9)) + 0.157 * 40) }] },
    ]);
    expect(warnings).toEqual(['data.csv: left out 2 rows with a missing value, the first on line 5.']);
  });

  test.each([
    ['height_m,m\n2,330\n2,331', /line 3.*twice.*head their column "time"/],
    ['time,height_m,m\n0,-2,330', /line 2.*under the ground/],
  ])('is refused in %j', (text, message) => expect(left(readWeather(input(text))).message).toMatch(message));
});
