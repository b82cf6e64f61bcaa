import { expect, test } from 'vitest';
import { readAntennaPattern, readProfiles } from 'ductwave/formats';
import { gainDbAt, msi, patternTable, radioMobile, splatAz, splatEl } from './pattern-files.js';
import { files, input, left, minimal, right, scenarioWith } from './support.js';

const read = (text: string) => readAntennaPattern(input(text));
const withPattern = (pattern: object, changes = {}, text = '') =>
  scenarioWith({ source: { ...minimal.source, pattern, ...changes } }, files({ beam: text }));
const field = (db: number) => 10 ** (db / 20);

test.each([
  ['Planet MSI', msi(), [-90, 90]],
  ['Planet MSI that states its tilt', msi('ELECTRICAL_TILT 3'), [-90, 90]],
  ['Planet MSI with minus signs', msi('', 1), [-90, 90]],
  ['Planet MSI with decimal commas and a closed circle', `${msi()}360 2.25`.replaceAll('.', ','), [-90, 90]],
  ['SPLAT! .el', splatEl('0.0 130.0 ; tilt and bearing'), [-90, 10]],
  ['Radio Mobile', radioMobile.replaceAll('\n', '\r\n'), [-90, 90]],
  ['attenuations', patternTable('Attenuation (dB)', (db) => -db), [-20, 20]],
  ['attenuations with minus signs', patternTable('attenuation_db', (db) => db), [-20, 20]],
  ['field ratios', patternTable('E/Emax', field), [-20, 20]],
  ['percent of the field', patternTable('Relative field (%)', (db) => 100 * field(db)), [-20, 20]],
  ['power ratios', patternTable('power_ratio', (db) => field(db) ** 2), [-20, 20]],
])('%s gives the beam under the horizon', (_, text, spanDeg) => {
  const { anglesDeg, gainsDb, warnings } = right(read(text));
  expect([anglesDeg[0], anglesDeg.at(-1), warnings]).toEqual([...spanDeg, undefined]);
  expect(gainsDb).toEqual(anglesDeg.map((deg) => expect.closeTo(gainDbAt(deg), 9)));
});

test("SPLAT!'s mechanical tilt lowers the beam, and its bearing is told", () => {
  const { anglesDeg, gainsDb, warnings } = right(read(splatEl('2 130')));
  expect(anglesDeg[gainsDb.indexOf(0)]).toBe(-5);
  expect(warnings).toEqual([expect.stringContaining('2° down toward the bearing 130°')]);
});

test('a field of 0 is a deep null', () =>
  expect(right(read('angle,field_ratio\n-9,0\n0,1\n9,0.1')).gainsDb).toEqual([-60, 0, -20]));

test.each([
  [patternTable('gain_db', (db) => -db), /look like attenuations.*attenuation_db/],
  [patternTable('gain_db', field), /look like ratios.*field_ratio/],
  [patternTable('gain', (db) => 100 * field(db)), /look like ratios/],
  [splatAz, /SPLAT! \.az file.*azimuth only/],
  [msi().split('VERTICAL')[0], /Planet MSI.*azimuth only/],
  [radioMobile.slice(0, 720), /Radio Mobile.*azimuth only/],
  [msi().slice(0, -200), /360 angles are announced|is not an angle/],
  [splatEl().split('\n').slice(0, 50).join('\n'), /line 50: .*goes on to 90°/],
  [splatEl().replace(/^5\t.*/m, '5 -3'), /line 17: .*field ratios from 0 to 1/],
  [radioMobile.slice(0, -8), /has 720 gains, and this has 718/],
  ['-10 0.1\n0 1\n10 0.1\n', /no line names the columns/],
])('a file that would be misread is refused (%#)', (text, cause) =>
  expect(left(read(text)).message).toMatch(cause),
);

test("attenuations among a scenario's gains are refused too", () =>
  expect(left(withPattern({ anglesDeg: [-9, 0, 9], gainsDb: [20, 0, 20] })).message).toContain(
    'source.pattern.gainsDb look like attenuations',
  ));

test.each([
  [patternTable('gain_dbi', (db) => db + 35), 0, undefined],
  [patternTable('gain_dbi', (db) => db + 30), 1, undefined],
  [patternTable('gain_db', (db) => 2 - db), 0, /as if it held attenuations/],
  [patternTable('gain', (db) => 30 * field(db) ** 2), 0, /as if it held ratios/],
  ['angle,gain\n0,0\n5,3\n30,20', 0, /attenuations.*Give both sides/],
  ['angle,gain\n0,-30\n90,0\n180,-30', 0, /not from the zenith/],
  [msi('TILT 8'), 0, /states a tilt of 8°.*elevation of -3°/],
  [msi(), -3, /tiltDeg adds to it/],
])('a scenario tells what is odd about its pattern, and no more (%#)', (text, tiltDeg, doubt) => {
  const { warnings, source } = right(withPattern({ file: 'beam' }, { tiltDeg }, text));
  expect(warnings?.join(' ')).toEqual(doubt && expect.stringMatching(doubt));
  expect(Object.keys(source.pattern ?? {})).toEqual(['anglesDeg', 'gainsDb']);
});

test.each([
  ['Planet MSI', msi()],
  ['SPLAT!', splatEl()],
  ['Radio Mobile', radioMobile],
  ['ITM terrain', '5,100,10,20,30,20,10,5'],
  ['GPX track', '<?xml version="1.0"?>\n<gpx></gpx>'],
])('a file of %s that is given for a profile is named', (name, text) =>
  expect(left(readProfiles(input(text))).message).toContain(name),
);
