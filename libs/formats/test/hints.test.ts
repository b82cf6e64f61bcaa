import { expect, test } from 'vitest';
import { readAntennaPattern, readMeasurements, readProfiles } from 'ductwave/formats';
import { input, left, minimal, right, scenario, scenarioWith } from './support.js';

const ofProfile = (header: string) => left(readProfiles(input(`${header}\n0,1\n9,2`))).message;
const ofReadings = (header: string) => left(readMeasurements(input(`${header}\n5000,2,1`), scenario)).message;

test.each(['wn', 'vn', 'u', 'sn', 'mr', 'presence'])(
  'no column of a profile is offered for "%s"',
  (heading) => expect(ofProfile(`height_m,${heading}`)).toMatch(/^(?!.*Did you mean).*lacks m/),
);

test.each(['rh', 'id', 'tide', 'noise_db', 'level2_db', 'clutter_rate', 'tx_power_dbm'])(
  'no column of readings is offered for "%s"',
  (heading) =>
    expect(ofReadings(`range_m,height_m,${heading}`)).toMatch(/^(?!.*Did you mean).*lacks the signal/),
);

test('a hint keeps the unit of the heading', () => {
  expect(ofProfile('hieght_ft,m')).toContain('Did you mean "height_ft"');
  expect(ofProfile('Heigt (km),m')).toContain('Did you mean "height_km"');
  expect(ofProfile('weight_m,m')).not.toContain('Did you mean');
});

test('an unknown unit is answered with those that are known', () =>
  expect(ofReadings('range (yd),height_m,amplitude')).toContain('(m, km, cm, ft, kft, mi, nmi)'));

test.each([
  { receivers: [{ rangeM: 50, rangeKm: 50, heightsM: [2] }] },
  { source: { ...minimal.source, heightFt: 30 } },
  { source: { ...minimal.source, tiltRad: 0.1 } },
  { source: { ...minimal.source, downtiltDeg: 2 } },
])('no key is offered that would give the value another meaning: %j', (changes) =>
  expect(left(scenarioWith(changes)).message).toContain('is not a known key. The keys here are'),
);

test.each([0x96, 0x97])('the dash %i of Windows-1252 is a minus, in the first row too', (dash) => {
  const text = 'angle (\xB0);gain\n~10;~3,5\n0;0'.replaceAll('~', String.fromCharCode(dash));
  expect(right(readAntennaPattern(input(Buffer.from(text, 'latin1'))))).toEqual({
    anglesDeg: [-10, 0],
    gainsDb: [-3.5, 0],
  });
});
