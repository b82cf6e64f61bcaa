import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, test } from 'vitest';
import { findDucts, mAt, refractivity, shapeProfile } from 'ductwave/atmosphere';
import { readProfiles, type ProfileOptions } from 'ductwave/formats';
import {
  bufkit,
  gsl,
  LEVELS,
  meteomodem,
  ncarClass,
  trackerLog,
  vaisala,
  wyomingText,
  type Level,
} from './sounding-files.js';
import { files, input, left, right, scenarioWith } from './support.js';
import { ASCENT, DRIER, WEATHER, table, timed } from './soundings-setup.js';

const read = (text: string, options?: ProfileOptions) => right(readProfiles(input(text), options));
const profilesOf = (text: string, options?: ProfileOptions) =>
  read(text, options).profiles.map(({ profile }) => profile);
const refusal = (text: string, options?: ProfileOptions) => left(readProfiles(input(text), options)).message;
const saying = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));
const within = (value: number, slack: number) =>
  expect.toSatisfy((actual: number) => Math.abs(actual - value) <= slack);
const above = (groundM: number, levels: number[][], slack = 1e-9) => ({
  heightsM: levels.map(([, z]) => within(z - groundM, slack)),
  m: levels.map(([pressureHPa, z, temperatureC, dewPointC]) =>
    within(refractivity({ pressureHPa, temperatureC, dewPointC }) + 0.157 * (z - groundM), slack),
  ),
});

describe.each([
  ['Vaisala', vaisala, 'Testport 2021-03-07T12:00:00Z'],
  ['Meteomodem', meteomodem, undefined],
  ['CLASS', ncarClass, 'Testport 2021-03-07T12:00:00Z'],
  ['GSL', (levels) => gsl(levels), 'XYZ 2021-03-07T12:00:00Z'],
  ['original FSL', (levels) => gsl(levels, true), 'XYZ 2021-03-07T12:00:00Z'],
  ['BUFKIT', (levels) => bufkit(levels, 60), 'XYZ 2021-03-07T12:00:00Z'],
] as [string, (levels: Level[]) => string, string?][])('%s', (_, write, title) => {
  test('gives M above the ground', () => {
    const { profiles, warnings } = read(write(ASCENT));
    expect(profiles).toMatchObject([{ elevationM: 60, profile: above(60, ASCENT) }]);
    expect([profiles[0].title, warnings]).toEqual([title, []]);
  });

  test('reads a descent', () => expect(profilesOf(write(ASCENT.toReversed()))).toEqual([above(60, ASCENT)]));

  test('reads files joined end to end', () =>
    expect(profilesOf(write(ASCENT) + write(DRIER))).toEqual([above(60, ASCENT), above(60, DRIER)]));

  test('knows its marks for a gap', () =>
    expect(
      profilesOf(write([ASCENT[0], [985, 150], [975, undefined, 24, 21.5], ...ASCENT.slice(2)])),
    ).toEqual([above(60, ASCENT, 1)]));

  test('never uses a number that the end of the file has cut', () => {
    const text = write(ASCENT);
    for (let end = text.length - 1; end > text.length - 120; end--) {
      const result = readProfiles(input(text.slice(0, end)));
      if (E.isLeft(result)) continue;
      const { profile } = result.right.profiles[0];
      expect(profile).toEqual(above(60, ASCENT.slice(0, profile.m.length)));
    }
  });
});

test("Meteomodem's U is the humidity", () =>
  expect(profilesOf('Time\tAltitude\tT\tU\tPress\n0\t0\t20\t60\t1000\n9\t44\t20\t60\t995')[0].m[0]).toBe(
    refractivity({ pressureHPa: 1000, temperatureC: 20, relativeHumidityPercent: 60 }),
  ));

test('a second flight under one header is left out, with a warning', () =>
  expect(read(wyomingText([...ASCENT, ...DRIER]))).toMatchObject({
    profiles: [{ profile: above(60, ASCENT) }],
    warnings: saying(/turns back after 5 levels/),
  }));

test("a title that speaks of a sonde leaves a table's heights above the ground", () =>
  expect(profilesOf(`Radiosonde launch\n${table(ASCENT, 'p height temp td').replaceAll(',', ' ')}`)).toEqual([
    above(0, ASCENT),
  ]));

test("a maker's last column is not read where the file stops in it", () => {
  const cut = ncarClass(ASCENT)
    .replace(/ +(?:Qp|code|1\.0)$/gm, '')
    .slice(0, -4);
  expect(read(cut)).toMatchObject({
    profiles: [{ profile: above(60, ASCENT.slice(0, -1)) }],
    warnings: saying(/line 12, which is cut short/),
  });
});

test('BUFKIT gives each hour, above the stated ground', () =>
  expect(read(bufkit(ASCENT, 52, ['210307/1200', '210307/1300'])).profiles).toMatchObject(
    ['12', '13'].map((hour) => ({
      label: `2021-03-07T${hour}:00:00Z`,
      elevationM: 52,
      profile: above(52, ASCENT),
    })),
  ));

describe("a tracker's log", () => {
  const humid = ASCENT.map(([p, z, t]) => [p, z, t, 50]);
  const [whole] = profilesOf(trackerLog(humid));
  const withPressureAt = (index: number) =>
    trackerLog(humid.map(([p, ...rest], i) => [i === index ? p : undefined, ...rest]));

  test('with no barometer gets its pressure from its heights, and says so', () => {
    const { profiles, warnings } = read(withPressureAt(-1));
    expect(profiles[0].profile.m).toEqual(whole.m.map((m) => within(m, 3.5)));
    expect(warnings).toContainEqual(expect.stringMatching(/no pressure.*give the pressure of one level/));
  });

  test('needs only one pressure', () =>
    expect(profilesOf(withPressureAt(0))[0].m).toEqual(whole.m.map((m) => within(m, 1.5))));

  test('that starts in the air asks for the ground', () => {
    const log = trackerLog(humid.slice(2));
    expect(read(log).warnings).toEqual(saying(/330 m above sea level.*--elevation/));
    expect(read(log, { elevationM: 60 })).toMatchObject({
      profiles: [{ profile: { heightsM: whole.heightsM.slice(2), m: whole.m.slice(2) } }],
      warnings: saying(/starts at 270 m/),
    });
  });
});

describe.each([
  ['above the sea', WEATHER, 60],
  ['above the ground', WEATHER.replace('altitude', 'height'), 0],
])('weather at heights %s', (_, header, groundM) => {
  const [first, second] = [above(groundM, ASCENT), above(groundM, DRIER)];
  const flown = (levels: Level[], timeOf?: (i: number) => number) => timed(levels, timeOf, header);

  test.each([
    ['each level', (i: number) => 20 * i],
    ['each pair of levels', (i: number) => i >> 1],
  ])('is one profile with a time on %s', (_, timeOf) => {
    expect(profilesOf(flown(ASCENT, timeOf))).toEqual([first]);
    expect(profilesOf(flown(ASCENT.toReversed(), timeOf))).toEqual([first]);
  });

  test('is a profile for each of its stacked flights', () => {
    const [up, down] = [
      [...ASCENT, ...DRIER],
      [...ASCENT.toReversed(), ...DRIER.toReversed()],
    ];
    for (const text of [
      table(up, header),
      table(down, header),
      flown(up),
      flown(down),
      flown(up, (i) => i % 5),
    ])
      expect(profilesOf(text)).toEqual([first, second]);
  });

  test('leaves out the fall after an ascent, and says so', () => {
    const fall = DRIER.slice(1, -1).toReversed();
    const { profiles, warnings } = read(flown([...ASCENT, ...fall, ...DRIER]));
    expect(profiles.map(({ profile }) => profile)).toEqual([first, second]);
    expect(warnings[0]).toMatch(/left out the descent from line 7/);
  });

  test('passes over a bad fix and a moment of sinking', () => {
    const spoilt = [
      ...ASCENT.slice(0, 2),
      [970, 9999, 25, 9],
      ...ASCENT.slice(2, 4),
      [901, 931, 22, 4],
      ASCENT[4],
    ];
    expect(profilesOf(flown(spoilt))).toEqual([first]);
  });

  test('stays a series where each time has its own levels, in any order', () => {
    const byHeight = ASCENT.flatMap((level, i) => [level, DRIER[i]]);
    expect(read(flown(byHeight, (i) => 5 + (i % 2))).profiles).toMatchObject([
      { label: 5, profile: first },
      { label: 6, profile: second },
    ]);
  });

  test.each([
    ['feet', ([p, z, t, td]) => [p, z / 0.3048, t, td], /feet.*height_ft/],
    ['kilometres', ([p, z, t, td]) => [p, z / 1000, t, td], /kilometres.*height_km/],
    ['kelvin', ([p, z, t, td]) => [p, z, t + 273.15, td], /outside.*another unit/],
    ['°F', ([p, z, t, td]) => [p, z, 1.8 * (t - 8) + 32, 1.8 * (td - 8) + 32], /°F/],
    ['kPa', ([p, z, t, td]) => [p / 10, z, t, td], /kPa/],
    ['swapped columns', ([p, z, t, td]) => [p, z, td, t], /swapped/],
  ] as [string, (level: number[]) => number[], RegExp][])('is refused in %s', (_, change, cause) =>
    expect(refusal(table(ASCENT.map(change), header))).toMatch(cause),
  );

  test.each([999, 999.9, 9999, -99.9, -273.15, -8888])('takes a temperature of %d as missing', (mark) =>
    expect(profilesOf(table(ASCENT.toSpliced(1, 0, [985, 150, mark, 20]), header))).toEqual([first]),
  );
});

describe('the ground', () => {
  test('is the lowest altitude, with a warning, unless it is given', () => {
    expect(read(table(ASCENT)).warnings).toEqual(saying(/60 m above sea level.*elevationM/));
    expect(read(table(ASCENT), { elevationM: 60 }).warnings).toEqual([]);
    expect(profilesOf(table(ASCENT), { elevationM: 0 })).toEqual([above(0, ASCENT)]);
  });

  test('cuts off what is under it', () =>
    expect(profilesOf('z,m\n100,330\n200,340\n300,360', { elevationM: 150 })).toEqual([
      { heightsM: [0, 50, 150], m: [335, 340, 360] },
    ]));

  test('is found in a table of N too', () =>
    expect(profilesOf('altitude,n\n800,300\n1800,260')).toEqual([{ heightsM: [0, 1000], m: [300, 417] }]));

  test('is in doubt where "heights" start high', () =>
    expect(read('height,m\n800,330\n900,340').warnings).toEqual(saying(/starts at 800 m.*sea level/)));

  test("stays under a mast's low altitudes", () =>
    expect(read('altitude,m\n2,330\n40,335')).toMatchObject({
      profiles: [{ profile: { heightsM: [2, 40] } }],
      warnings: [],
    }));

  test('stays at a level with no humidity', () => {
    const { profiles, warnings } = read(wyomingText(LEVELS.with(1, [995, 60, 25])));
    // The dew point of well-mixed air falls by 1.8 K a kilometre.
    expect(profiles).toMatchObject([
      { elevationM: 60, profile: above(60, ASCENT.with(0, [995, 60, 25, 21.5 + 0.18 * 1.8]), 0.2) },
    ]);
    expect(warnings).toEqual(saying(/no humidity in its lowest 180 m/));
  });

  test('keeps a thin duct under the lowest height', () => {
    const [{ profile }] = read(wyomingText([[976, undefined, 24, 24], ...ASCENT.slice(1)])).profiles;
    expect(findDucts(profile)[0]).toMatchObject({ baseM: 0, topM: within(90 + 9, 0.2) });
  });

  test.each([
    [{ elevationM: 5000 }, /no level is above the ground/],
    [{ elevationM: NaN }, /elevation must be from/],
  ])('is refused at %j', (options, cause) => expect(refusal(table(ASCENT), options)).toMatch(cause));

  test('is given in a scenario, which passes on the doubts of its own profile', () => {
    const readFile = files({ 'air.csv': table([...ASCENT, ...DRIER]) });
    const scenarioOf = (keys: object) =>
      right(scenarioWith({ profile: { file: 'air.csv', index: 2, ...keys } }, readFile));
    expect(scenarioOf({}).warnings).toEqual(saying(/^air.csv: the sounding on line 7 .*sea level/));
    expect(scenarioOf({ elevationM: 55 })).toMatchObject({ profile: above(55, DRIER) });
    expect(scenarioOf({ elevationM: 55 }).warnings).toBeUndefined();
  });
});

describe('a profile that starts above the ground', () => {
  const duct = shapeProfile({ shape: 'evaporation', ductHeightM: 12 });
  const heightsM = [3, 5, 8, 12, 20, 40];
  const m = heightsM.map((heightM) => Number(mAt(duct, heightM).toFixed(3)));

  test('is continued as the evaporation duct that it shows', () => {
    const file = read(
      table(
        heightsM.map((heightM, i) => [heightM, m[i]]),
        'height_m,m',
      ),
    );
    const scenario = right(scenarioWith({ profile: { heightsM, m } }));
    for (const { profile, warnings } of [{ ...file, ...file.profiles[0] }, scenario]) {
      for (const heightM of [0, 0.01, 1])
        expect(mAt(profile, heightM)).toEqual(within(mAt(duct, heightM), 0.1));
      expect(findDucts(profile)).toMatchObject([{ type: 'evaporation', topM: 12 }]);
      expect(warnings).toEqual(saying(/starts at 3 m in an evaporation duct/));
    }
  });

  test('is left as it is in any other duct, with a warning', () =>
    expect(read('z,m\n2,330\n4,329\n8,327\n16,323\n50,327')).toMatchObject({
      profiles: [{ profile: { heightsM: [2, 4, 8, 16, 50] } }],
      warnings: saying(/starts at 2 m, inside a duct/),
    }));
});

test.each([
  ['z,m\n0,320\n500,300\n1000,281', /If these values are N/],
  ['z,n\n0,320\n500,379\n1000,438', /If these values are M/],
  ['z,m\n0,320\n5000,500\n10000,680', /feet/],
  ['z,m\n0,330\n50,335\n100,341\n30,333\n70,338\n90,340', /turn back on line 5.*one profile/],
  ['z,m\n0,330\n50,335\n100,341\n0,350\n70,338\n90,340', /turn back on line 5.*2 profiles/],
  ['z,p,t,rh\n0,1000,20,0.8\n90,990,19,0.7', /fraction/],
  ['z,p,t,rh\n0,1000,20,80\n900,950,19,70', /pressures that span 44\d m/],
  ['z,p,t,rh\n0,1000,20,80\n440,950,19,\n900,900,17,70', /no humidity from 0 m to 900 m/],
])('%j is in doubt', (text, doubt) =>
  expect(read(text).warnings).toContainEqual(expect.stringMatching(doubt)),
);

test('one sensor at one height is a series, and a doubt about a series is said once', () => {
  expect(profilesOf('time,z,m\n0,17.1,330\n1,16.8,331\n2,17.3,332')).toHaveLength(3);
  const series = table(
    [0, 1, 2].flatMap((time) => [
      [time, 40, 330],
      [time, 80, 335],
    ]),
    'time,z,m',
  );
  expect(read(series).warnings).toEqual(saying(/starts at 40 m.*2 more profiles/));
});
