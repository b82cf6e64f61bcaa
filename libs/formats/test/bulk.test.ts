import { describe, expect, it } from 'vitest';
import { bulkProfile, findDucts, shapeProfile } from 'ductwave/atmosphere';
import { readProfiles } from 'ductwave/formats';
import { ndbcFile, SHIP_TABLE } from './bulk-files.js';
import { LEVELS, wyomingText } from './sounding-files.js';
import { files, input, left, right, scenarioWith } from './support.js';

const read = (text, options = {}) => right(readProfiles(input(text), options));
const refusal = (text, options = {}) => left(readProfiles(input(text), options)).message;
const ship = {
  windMPerS: 9.5,
  windHeightM: 18,
  temperatureC: 24.1,
  relativeHumidityPercent: 72,
  heightM: 17,
  pressureHPa: 1016,
  seaTemperatureC: 25.2,
};
const buoy = {
  windMPerS: 6,
  windHeightM: 4.1,
  temperatureC: 17,
  dewPointC: 12,
  heightM: 3.7,
  pressureHPa: 1011,
  seaTemperatureC: 18.5,
};
const elevated = (baseM) => shapeProfile({ shape: 'elevated', baseM, thicknessM: 50, deficit: 12 });

describe('a table of readings over the sea', () => {
  it('gives a profile, the waves and the weather for each row', () => {
    const { format, profiles, warnings } = read(SHIP_TABLE);
    const { profile, ductHeightM } = bulkProfile(ship);
    expect([format, profiles.length, warnings]).toEqual(['bulk', 2, []]);
    expect(profiles[0]).toMatchObject({
      profile,
      bulk: { ductHeightM, isReliable: true },
      surfaceWeather: { temperatureC: 24.1 },
    });
    // The wind at 10 m is a little under that at 18 m.
    expect(profiles[0].waves.windMPerS).toBeCloseTo(9, 1);
  });

  it('converts knots, and refuses a wind with no unit', () => {
    const inKnots = SHIP_TABLE.replace('wind_m_per_s', 'Wind speed (kt)').replace(
      '9.5',
      String(9.5 / 0.514444),
    );
    expect(read(inKnots).profiles[0].bulk.ductHeightM).toBeCloseTo(bulkProfile(ship).ductHeightM, 2);
    expect(refusal(SHIP_TABLE.replace('wind_m_per_s', 'wind'))).toMatch(
      /does not state its unit.*wind_m_per_s/,
    );
  });

  it.each([
    [',72,', ',0.72,', /line 2.*relative_humidity_percent/],
    [',25.2', ',298.3', /line 2.*sea_temperature_c/],
    ['\n1,', '\n0,', /line 3.*two readings/],
  ])('refuses %s written as %s', (from, to, message) =>
    expect(refusal(SHIP_TABLE.replace(from, to))).toMatch(message),
  );

  it('names the rows that it leaves out, the height that it assumes, and stable air', () => {
    const { profiles, warnings } = read(
      `${SHIP_TABLE.replace('wind_height_m', 'x')}2,,18,24,80,17,1015,25\n3,2,18,28,70,17,1015,25\n`,
    );
    expect(profiles.map(({ label, bulk }) => [label, bulk.isReliable])).toEqual([
      [0, true],
      [1, true],
      [3, false],
    ]);
    expect(warnings.join('\n')).toMatch(
      /measured at height_m[^]*left out 1 row[^]*1 of the 3 readings, the first at time 3, is stable/,
    );
  });

  it.each(['wind_m_per_s', 'sea_temperature_c'])('says that it is not one without %s', (name) =>
    expect(read(SHIP_TABLE.replace(name, 'x'))).toMatchObject({
      format: 'table',
      warnings: [expect.stringContaining(`no column ${name}`)],
    }),
  );

  it("leaves a mast's table a profile, though it holds the wind and the sea's temperature", () => {
    const mast =
      'height_m,pressure_hpa,temperature_c,relative_humidity_percent,wind_m_per_s,sst\n5,1012,20,80,6,21\n50,1007,19.6,75,8,21\n';
    expect(read(mast)).toMatchObject({
      format: 'table',
      profiles: [{ profile: { heightsM: [5, 50] }, surfaceWeather: { pressureHPa: 1012 } }],
    });
  });
});

describe('an NDBC file', () => {
  it('gives its whole rows in order of time, with the waves of the hour or else the wind', () => {
    const { format, profiles, warnings } = read(ndbcFile());
    expect([format, ...profiles.map(({ label }) => label)]).toEqual([
      'ndbc',
      '2020-05-01T21:00:00Z',
      '2020-05-02T01:00:00Z',
    ]);
    expect(profiles[1].profile).toEqual(bulkProfile(buoy).profile);
    expect(profiles.map(({ waves }) => Object.keys(waves))).toEqual([['windMPerS'], ['waveHeightM']]);
    expect(warnings.join('\n')).toMatch(/wind at 4.1 m[^]*left out 1 row.*line 4/);
  });

  it("takes the station's own heights", () => {
    const { profiles, warnings } = read(ndbcFile(), { windHeightM: 10, airHeightM: 9 });
    expect(profiles[1].profile).toEqual(bulkProfile({ ...buoy, windHeightM: 10, heightM: 9 }).profile);
    expect(warnings.join()).not.toMatch(/sensors' heights/);
  });

  it('of the last century has two digits for the year, no minutes, and nines for a gap', () => {
    const old = `YY MM DD hh WD   WSPD GST  WVHT  DPD   APD  MWD  BAR    ATMP  WTMP  DEWP  VIS
96 05 02 01 200  6.0  7.0 99.00 99.00 99.00 999 1011.0  17.0  18.5  12.0 99.0
96 05 02 02 200 99.0 99.0 99.00 99.00 99.00 999 9999.0  17.0  18.5 999.0 99.0
`;
    expect(read(old).profiles).toMatchObject([
      { label: '1996-05-02T01:00:00Z', profile: bulkProfile(buoy).profile },
    ]);
  });

  it.each([
    [(text) => text.slice(0, -24), /line 5.*cut short/],
    [(text) => text.replace('m/s', 'kts'), /line 2.*WSPD is in "kts"/],
    [(text) => text.replace('05 02 01', '13 02 01'), /line 3.*not a date/],
    [(text) => text.replace('17.0', '62.6'), /line 3.*ATMP/],
    [(text) => text.replace(/ 12\.\d/g, '   MM'), /none has DEWP/],
    [(text) => text.replace('WTMP', 'SwH'), /lacks WTMP/],
  ])('is refused with its fault (%#)', (spoil, message) =>
    expect(refusal(spoil(ndbcFile()))).toMatch(message),
  );
});

it('each reading goes under the sounding nearest in time, with a word if that is stale', () => {
  const sounding = (label, baseM) => ({ label, time: Date.parse(label) / 1000, profile: elevated(baseM) });
  const { profiles, warnings } = read(ndbcFile(), {
    under: [sounding('2020-05-02T02:00Z', 600), sounding('2020-05-01T18:00Z', 300)],
  });
  expect(profiles.map(({ profile }) => findDucts(profile).map(({ baseM }) => baseM))).toEqual([
    [0, 300],
    [0, 600],
  ]);
  expect(warnings.join()).not.toMatch(/no sounding/);
  expect(read(ndbcFile(), { under: [sounding('2020-06-01T00:00Z', 300)] }).warnings.join()).toMatch(
    /no sounding is dated within 12 hours of 2/,
  );
  expect(refusal('height_m,m\n0,330\n9,331\n', { under: [sounding('2020-06-01T00:00Z', 300)] })).toMatch(
    /only readings of a buoy/,
  );
});

describe('a scenario', () => {
  it('takes a reading as its profile, with its weather and its waves', () => {
    const under = { shape: 'elevated', baseM: 300, thicknessM: 50, deficit: 12 };
    const scenario = right(scenarioWith({ profile: { ...ship, waveHeightM: 1.5, under } }));
    expect(scenario).toMatchObject({
      profile: bulkProfile(ship, elevated(300)).profile,
      waves: { waveHeightM: 1.5 },
      surfaceWeather: { relativeHumidityPercent: 72 },
    });
    expect(scenario.warnings).toBeUndefined();
    expect(right(scenarioWith({ profile: { ...ship, windMPerS: 2, temperatureC: 29 } })).warnings).toEqual([
      expect.stringMatching(/is stable/),
    ]);
  });

  it("takes one time of a buoy's file", () => {
    const profile = { file: 'buoy.txt', time: '2020-05-02 01:00', windHeightM: 5, airHeightM: 4 };
    expect(right(scenarioWith({ profile }, files({ 'buoy.txt': ndbcFile() }))).profile).toEqual(
      bulkProfile({ ...buoy, windHeightM: 5, heightM: 4 }).profile,
    );
  });

  it("takes the gases' weather from a sounding, unless it states its own", () => {
    const [profile, readFile] = [{ file: 'ascent.txt' }, files({ 'ascent.txt': wyomingText(LEVELS) })];
    const surfaceWeather = { pressureHPa: 900, temperatureC: 3, dewPointC: 1 };
    expect(right(scenarioWith({ profile }, readFile)).surfaceWeather).toMatchObject({
      pressureHPa: LEVELS[1][0],
      temperatureC: LEVELS[1][2],
    });
    expect(right(scenarioWith({ profile, surfaceWeather }, readFile)).surfaceWeather).toEqual(surfaceWeather);
  });

  it.each([
    [{ profile: { ...ship, seaTemperatureC: undefined } }, /profile.seaTemperatureC is missing/],
    [{ profile: { ...ship, relativeHumidityPercent: 0.72 } }, /write 72/],
    [{ profile: { ...ship, dewPointC: 15 } }, /exactly one of/],
    [{ thresholdDbm: -90 }, /thresholdDbm needs budgetDbm/],
    [{ ground: { material: 'wet-ground', waveHeightM: 1 } }, /only for sea and fresh-water/],
  ])('refuses %j', (change, message) => expect(left(scenarioWith(change)).message).toMatch(message));
});
