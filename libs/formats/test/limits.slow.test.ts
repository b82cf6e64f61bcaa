import { expect, test } from 'vitest';
import { limits, readMeasurements, readProfiles, readScenario } from 'ductwave/formats';
import { input, left, minimal, right, scenario, scenarioWith } from './support.js';

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);
const document = (text: string | Uint8Array) => () => readScenario(input(text));
const table = (text: string | Uint8Array) => () => readProfiles(input(text));
const changed = (changes: object) => () => scenarioWith(changes);
const laughs = (wrap: (aliases: string) => string) =>
  [
    'a0: &a0 { x: 1 }',
    ...upTo(9).map((i) => `a${i + 1}: &a${i + 1} ${wrap(Array(9).fill(`*a${i}`).join(', '))}`),
  ].join('\n');
const atFrequencies = (count: number) =>
  `frequency_mhz,range,height,amplitude\n${upTo(count)
    .map((i) => `${3000 + i},5000,2,1`)
    .join('\n')}`;

test.each([
  ['file size', table(new Uint8Array(limits.fileBytes + 1)), /256 MiB/],
  ['lines', table(`height,m${'\n'.repeat(limits.fileLines + 1)}`), /5000000 lines/],
  ['line length', table('x'.repeat(limits.lineCharacters + 1)), /line 1: .*100000 characters/],
  ['lines above a table', table('title\n'.repeat(limits.linesAboveTable + 1)), /1000 lines/],
  ['columns', table(`height,m${',c'.repeat(limits.columns)}\n0,330`), /256 columns/],
  [
    'frequencies',
    () => readMeasurements(input(atFrequencies(limits.frequencies + 1)), scenario),
    /64 frequencies/,
  ],
  ['document size', document(new Uint8Array(limits.documentBytes + 1)), /1 MiB/],
  ['values', document(`[${'1,'.repeat(limits.documentValues + 1)}]`), /100000 values/],
  ['nesting in brackets', document('['.repeat(200_000)), /32 levels/],
  ['nesting by dashes', document(`${'- '.repeat(limits.nesting + 1)}1`), /32 levels/],
  ['nesting by an alias to itself', document('a: &a [*a]'), /32 levels/],
  ['aliases', document(`a: &a 1\nb: [${'*a, '.repeat(limits.aliases + 1)}]`), /1000 aliases/],
  ['aliases that multiply', document(laughs((aliases) => `[${aliases}]`)), /its aliases repeat/],
  ['merges that multiply', document(laughs((aliases) => `{ <<: [${aliases}] }`)), /its aliases repeat/],
  [
    'receivers',
    changed({ receivers: [{ rangeM: 900, heightsM: upTo(limits.receivers + 1) }] }),
    /receivers number 10001/,
  ],
  ['nodes', changed({ inversion: { nodesM: upTo(limits.nodes + 1) } }), /inversion.nodesM has 1001/],
  ['mesh rows', changed({ mesh: { dzM: 1e-6 } }), /mesh.dzM makes/],
  ['mesh steps', changed({ mesh: { dxM: 1e-6 } }), /mesh.dxM makes/],
])('the limit on %s holds', (_, read, cause) =>
  expect(left<unknown>(read())).toMatchObject({ kind: 'too-large', message: expect.stringMatching(cause) }),
);

test('input at a limit is accepted', () => {
  const receivers = [{ ...minimal.receivers[0], heightsM: upTo(limits.receivers) }];
  expect(
    right(scenarioWith({ receivers, inversion: { nodesM: upTo(limits.nodes) } })).receivers,
  ).toHaveLength(limits.receivers);
  expect(
    right(readMeasurements(input(atFrequencies(limits.frequencies)), scenario)).steps[0].readings,
  ).toHaveLength(limits.frequencies);
  expect(left(document(`${'- '.repeat(limits.nesting)}1`)()).kind).toBe('bad-input');
});
