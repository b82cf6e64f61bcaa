import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { limits, readMeasurements, readProfiles, readWeather, scenarioJsonSchema } from 'ductwave/formats';
import { igraRaw, LEVELS, sg3Sites } from './sounding-files.js';
import { files, input, right, scenarioWith } from './support.js';

const page = (name: string) => readFileSync(new URL(`../../../docs/${name}.md`, import.meta.url), 'utf8');
const manual = ['formats', 'soundings', 'terrain', 'binary-files'].map(page).join('\n');
const blocks = (language: string, name = 'formats') =>
  [...page(name).matchAll(new RegExp(`\`\`\`${language}\n([^\`]*)`, 'g'))].map(([, text]) => text);
const FILES = files({ 'path.csv': sg3Sites, 'ascents.txt': igraRaw(LEVELS) });

test("the manual's examples are read", () => {
  const [first, ...others] = blocks('yaml').map((text) => right(scenarioWith(parse(text), FILES)));
  const [[measurements, moving, weather, bulk], [profiles]] = [blocks('csv'), blocks('csv', 'soundings')];
  expect(others.length).toBeGreaterThan(1);
  expect(right(readMeasurements(input(measurements), first)).steps).toHaveLength(2);
  const ship = right(scenarioWith({ receivers: 'from-measurements' }));
  expect(right(readMeasurements(input(moving), ship, { window: 60 })).steps[0].positions).toHaveLength(3);
  expect(right(readProfiles(input(profiles))).profiles).toHaveLength(2);
  expect(right(readProfiles(input(bulk))).format).toBe('bulk');
  expect(right(readWeather(input(weather))).times.map(({ readings }) => readings.length)).toEqual([2, 1]);
});

test('the manual names every key of a scenario', () => {
  const keysIn = (node: unknown): string[] =>
    typeof node === 'object' && node
      ? [...Object.keys(Object(node).properties ?? {}), ...Object.values(node).flatMap(keysIn)]
      : [];
  const keys = keysIn(scenarioJsonSchema());
  expect(keys).toContain('hiddenUnits');
  expect(keys.filter((key) => !manual.includes(key))).toEqual([]);
});

test.each(Object.entries(limits))('the manual states the limit %s', (name, value) => {
  const stated = name.endsWith('Bytes') ? `${value / 2 ** 20} MiB` : value.toLocaleString('en');
  expect(manual).toMatch(new RegExp(`\`${name}\` +\\| ${stated} +\\|`));
});
