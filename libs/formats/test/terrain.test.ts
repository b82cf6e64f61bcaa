import { expect, test } from 'vitest';
import { readAntennaPattern, readTerrain } from 'ductwave/formats';
import { sg3Databank, sg3Sites } from './sounding-files.js';
import { input, left, right } from './support.js';

const PATH = { rangesM: [0, 1100, 4000], heightsM: [120.5, 80, 0] };
const read = (text: string) => readTerrain(input(text));

test.each([
  ['a plain table', 'range_m,height_m\n0,120.5\n1100,80\n4000,0'],
  ['a table in any order, with a void', 'Distance (km);Elevation (m a.s.l.)\n4;0\n2;-32768\n1,1;80\n0;120,5'],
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
])('bad terrain is refused (%#)', (text, cause) => expect(left(read(text)).message).toMatch(cause));

test('an antenna pattern is read in order of angle', () =>
  expect(right(readAntennaPattern(input('Elevation (°)\tGain (dBi)\n2\t-9\n0\t0\n-2\t-12')))).toEqual({
    anglesDeg: [-2, 0, 2],
    gainsDb: [-12, 0, -9],
  }));

test('an antenna pattern needs two angles', () =>
  expect(left(readAntennaPattern(input('angle_deg,gain_db\n0,0'))).message).toMatch(/at least two/));
