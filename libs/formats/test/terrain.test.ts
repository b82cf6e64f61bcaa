import { describe, expect, test } from 'vitest';
import { readAntennaPattern, readTerrain } from 'ductwave/formats';
import { sg3Databank, sg3Sites } from './sounding-files.js';
import { files, input, left, right, scenarioWith } from './support.js';

const PATH = { rangesM: [0, 1100, 4000], heightsM: [120.5, 80, 0] };
const read = (text: string) => readTerrain(input(text));

test.each([
  ['a plain table', 'range_m,height_m\n0,120.5\n1100,80\n4000,0'],
  ['a table in any order', 'Distance (km);Elevation (m a.s.l.)\n4;0\n1,1;80\n0;120,5'],
  ['x as the range', 'x,z\n0,120.5\n1100,80\n4000,0'],
  ['a section along the x axis', 'x,y,z\n0,7,120.5\n1100,7,80\n4000,7,0'],
  ['ranges beside coordinates', 'x,y,lat,lon,dist,z\n9,9,1,1,0,120.5\n8,8,2,2,1100,80\n7,7,3,3,4000,0'],
  ['the SG3 databank layout', sg3Databank()],
  [
    'the same, saved with semicolons',
    sg3Databank()
      .replaceAll(',', ';')
      .replace(/(\d)\.(\d)/g, '$1,$2'),
  ],
  ['the SG3 layout with two sites', sg3Sites],
])('terrain is read from %s', (_, text) => expect(right(read(text))).toEqual(PATH));

test('an SG3 profile that starts at the receiver is turned round', () =>
  expect(right(read(sg3Databank('R')))).toEqual({ rangesM: [0, 2900, 4000], heightsM: [0, 80, 120.5] }));

test.each([
  [sg3Databank('T', 5), /line 8: 5 points are announced, but 3 follow/],
  [sg3Databank().replace(/\{End of Profile.*/s, ''), /line 7: .*cut short/],
  [sg3Databank().replace('80', 'hill'), /line 10: "hill"/],
  [sg3Sites.replace('1.1,', '4,'), /line 10: duplicate row: line 9/],
  ['0,120\n1,80', /A header such as "range_m,height_m"/],
  ['range,height\n0,1', /at least two points/],
  ['3,100\n4,120\n5,90', /A header such as/],
  ['range,height\n0,1\n9,14000', /line 3: the height 14000 m .*height_ft/],
  ['x,z\n4100000,1\n4100900,2', /line 2: .*map coordinates/],
  ['x,y,z\n7.1,45.2,1\n7.2,45.3,2', /line 1: .*degrees, kilometres or metres/],
  ['x,y,z\n900,900,1\n990,900,2\n900,990,3\n990,990,4', /line 3: .*do not follow the line/],
  ['lat,lon,z\n1,1,5\n1.2,1,5\n1.1,1,5', /line 4: .*do not follow the line/],
  ['8,25,1,2,3,4,5,6', /8 steps has 9 heights, but 6 follow/],
  ['<gpx><trkpt lat="1" lon="2"/><trkpt lat="2" lon="2"/></gpx>', /no point .* has a height/],
  ['<gpx>\n<trkpt lat="91" lon="2"/></gpx>', /line 2: .*lat must be/],
  ['<gpx><trkpt lat="1" lon="2"><ele>1', /cut short/],
  ['<?xml?><kml/>', /gpsbabel/],
])('bad terrain is refused (%#)', (text, cause) => expect(left(read(text)).message).toMatch(cause));

test.each(['', 'NaN', '-32768', '-9999', '-32767', '9999', '65535', '-3.4028235e38'])(
  'a height of "%s" is left out with a warning',
  (cell) =>
    expect(right(read(`range_m,height_m\n0,120.5\n1100,80\n2000,${cell}\n4000,0`))).toEqual({
      ...PATH,
      warnings: [
        expect.stringMatching(/^data.csv, line 4: left out 1 point with no height, the first at 2000 m/),
      ],
    }),
);

test('9999 ft is a height', () =>
  expect(right(read('range,height_ft\n0,0\n9,9999')).heightsM).toEqual([0, 3047.6952]));

test('map coordinates give the distance from the first point', () =>
  expect(
    right(read('x,y,z\n300000,5000000,2\n299600,5000300,10\n299600,5000300,10\n299200,5000600,9')),
  ).toEqual({
    rangesM: [0, 500, 1000],
    heightsM: [2, 10, 9],
    warnings: [expect.stringMatching(/"x" and "y" are read as map coordinates/)],
  }));

test.each([
  ['a table', 'Longitude,Latitude,Elevation\n-3,44.95,5\n-3,45,20\n-3,45.05,7'],
  ['a table with hemispheres', 'lat;lon;alt\n44,95°S;3°W;5\n45°S;3°W;20\n45,05°S;3°W;7'],
  [
    'GPX',
    `<?xml version="1.0"?>\n<gpx><wpt lat="1" lon="1"><ele>9</ele></wpt><trk><trkseg><!-- <trkpt lat="0" lon="0"/> -->
     <trkpt lat="44.95" lon="-3"><ele>5</ele></trkpt><trkpt lon='-3' lat='45'>\n<ele> 20 </ele></trkpt>
     <trkpt lat="45.05" lon="-3"><ele>7</ele></trkpt></trkseg></trk></gpx>`,
  ],
])('latitudes and longitudes are read from %s', (_, text) =>
  // A degree of latitude at 45° is 111,131.8 m on WGS 84.
  expect(right(read(text))).toEqual({
    rangesM: [0, expect.closeTo(5556.57, 1), expect.closeTo(11113.18, 1)],
    heightsM: [5, 20, 7],
  }),
);

test.each(['6,25.6,1,2,3,4,5,6,7', '6 25.6\n1\n2\n3\n4\n5\n6\n7\n'])('an ITM profile is read (%#)', (text) =>
  expect(right(read(text))).toEqual({
    rangesM: [0, 25.6, 51.2, 76.8, 102.4, 128, 153.6],
    heightsM: [1, 2, 3, 4, 5, 6, 7],
  }),
);

/** On a path of 5000 m. */
const inScenario = (text: string, keys = {}) =>
  scenarioWith({ terrain: { file: 'a', ...keys } }, files({ a: text }));
const SEABED = 'range,height\n0,10\n1000,-10\n2500,-90\n4000,-10\n5000,10';
const SURFACE = { rangesM: [0, 500, 1000, 2500, 4000, 4500, 5000], heightsM: [10, 0, 0, 0, 0, 0, 10] };
const evenly = (...heightsM: number[]) =>
  `range,height\n${heightsM.map((heightM, i) => `${700 * i},${heightM}`).join('\n')}`;

test.each([
  ['a void', 'range,height\n0,1\n9,\n5000,2', /line \d+: terrain is in doubt: a, line 3: left out/],
  ['a seabed', SEABED, /90 m below sea level at 2500 m.*seabed.*seaLevelM: 0/],
  ['a bend', 'lat,lon,z\n0,0,1\n0.003,0.025,9\n0,0.05,1', /stray by 33\d m/],
  ['ranges in km', 'range_m,height_m\n0,100\n30,400\n60,150', /ranges in kilometres/],
  ['ranges in ft', 'range_m,height_m\n0,100\n16404,400', /ranges in feet/],
  ['heights in km', evenly(0.12, 0.455, 1.23), /heights in kilometres/],
  ['heights in ft', evenly(8800, 9100, 8900), /heights in feet/],
  ['bare heights beside miles', 'distance_mi,elevation\n0,100\n4,400', /state no unit/],
  ['zero for a void', evenly(400, 410, 405, 0, 420, 415, 430, 425), /drops to 0 m at 2100 m/],
  ['ground beyond the receivers', 'range,height\n7000,1\n9000,20', /count from the source/],
])('a scenario doubts %s', (_, text, doubt) =>
  expect(right(inScenario(text)).warnings).toEqual([expect.stringMatching(doubt)]),
);

test.each([
  ['a knife edge', 'range,height\n2499,0\n2500,100\n2501,0'],
  ['a polder', evenly(2, -4, -5, 3)],
  ['a strait between cliffs', evenly(90, 95, 92, 0, 0, 0, 94, 99, 96)],
  ['low shores', evenly(2, 0, 0, 1.5)],
])('a scenario takes %s without a word', (_, text) =>
  expect(right(inScenario(text)).warnings).toBeUndefined(),
);

test.each([
  ['x,z\n500000,1\n504000,9', /map coordinates/],
  ['x,z\n7.1,1\n7.2,9', /map coordinates.*"lat,lon"/],
  ['x,z\n0,1\n5,9', /in kilometres\? Then head/],
])('a scenario refuses ranges that are none (%#)', (text, cause) =>
  expect(left(inScenario(text)).message).toMatch(cause),
);

test("a code for a void is refused among a scenario's own heights", () =>
  expect(left(scenarioWith({ terrain: { rangesM: [0, 5000], heightsM: [0, -9999] } })).message).toMatch(
    /heightsM\[1\] is a code/,
  ));

describe('the sea', () => {
  test('has the level that is stated', () => {
    const { terrain, warnings } = right(inScenario(SEABED, { seaLevelM: 0 }));
    expect([terrain, warnings]).toEqual([SURFACE, undefined]);
    expect(right(inScenario(SEABED, { seaLevelM: -90 })).terrain).toEqual(right(read(SEABED)));
  });

  const seabed = right(read(SEABED));
  const fromCliff = { rangesM: [0, 100, 5000], heightsM: [0, -40, -40] };
  const coast = [
    { fromM: 0, ground: 'wet-ground' },
    { fromM: 500, ground: { material: 'sea' } },
  ];

  test.each([
    ['is raised over its bed', 'sea', seabed, SURFACE, [/raised to the water/]],
    ['is so in a section', coast, seabed, SURFACE, [/raised to the water/]],
    [
      'is only doubted where it is level under another datum',
      'sea',
      fromCliff,
      fromCliff,
      [/If that is the seabed/],
    ],
    ['does not fill a valley', 'wet-ground', seabed, seabed, []],
  ])('%s', (_, ground, given, terrain, doubts) => {
    const { terrain: found, warnings = [] } = right(scenarioWith({ ground, terrain: given }));
    expect(found).toEqual(terrain);
    expect(warnings).toEqual(doubts.map((doubt) => expect.stringMatching(doubt)));
  });
});

test('an antenna pattern is read in order of angle', () =>
  expect(right(readAntennaPattern(input('Elevation (°)\tGain (dBi)\n2\t-9\n0\t0\n-2\t-12')))).toEqual({
    anglesDeg: [-2, 0, 2],
    gainsDb: [-12, 0, -9],
  }));

test('an antenna pattern needs two angles', () =>
  expect(left(readAntennaPattern(input('angle_deg,gain_db\n0,0'))).message).toMatch(/at least two/));
