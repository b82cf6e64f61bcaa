import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { expect, test } from 'vitest';
import { readAntennaPattern, readMeasurements, type Parsed } from 'ductwave/formats';
import { runs } from '../../../tools/property-settings.js';
import { msi, patternTable, radioMobile, splatEl } from './pattern-files.js';
import { input, scenario, streamed } from './support.js';

const LOGGER =
  '"TOA5","pier"\n"TIMESTAMP","Rx_2m","Rx_100ft"\n"TS","dBm","dBm"\n"","Avg","Avg"\n"2031-01-02 03:00:00",-70.5,-61\n';
const SPLINTERS = [...'\n\r\t ,;"#-.e09@_↦\x1e', '', '1e999', 'NaN', '__proto__', 'VERTICAL 2\n'];
const mapping = (columns) => (text) => readMeasurements(text, scenario, { columns });

/** A long file is told by its start, so half of the edits fall there. */
const edit = fc.tuple(
  fc.oneof(fc.nat(60), fc.nat()),
  fc.oneof(fc.nat(3), fc.nat(80)),
  fc.constantFrom(...SPLINTERS),
);
const mangled = (sample: string) =>
  fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) =>
    edits.reduce((text, [at, remove, insert]) => {
      const start = at % (text.length + 1);
      return text.slice(0, start) + insert + text.slice(start + remove);
    }, sample),
  );

function expectValueOrFailure(result: Parsed<unknown>) {
  // JSON writes what is not finite as null.
  if (E.isRight(result)) expect(JSON.stringify(result.right)).not.toContain('null');
  else expect(result.left.message).toMatch(/^(data\.csv|input)(, line \d+)?: \S/);
}

test.each([
  ['Planet MSI', readAntennaPattern, msi('TILT 3')],
  ['SPLAT!', readAntennaPattern, splatEl('1 90')],
  ['Radio Mobile', readAntennaPattern, radioMobile],
  ['field ratios', readAntennaPattern, patternTable('field_ratio', (db) => 10 ** (db / 20))],
  ['TOA5', mapping({}), LOGGER],
  ['a map by heading', mapping({ A: 'time_serial', B: 'loss_db@2m' }), 'A;B\n45376,5;120\n45376,6;121\n'],
  ['a map by number', mapping({ 1: 'date', 2: 'time', 3: 'amplitude@2m' }), '45376 0.5 3\n45376 0.6 4\n'],
])('%s, mangled, gives finite values or a located failure', (_, read, sample) => {
  expect(E.isRight(read(input(sample)))).toBe(true);
  fc.assert(
    fc.property(mangled(sample), (text) => expectValueOrFailure(read(input(text)))),
    runs(200),
  );
});

test("a logger's mangled stream gives the same, however it is cut", () =>
  fc.assert(
    fc.asyncProperty(mangled(LOGGER), fc.integer({ min: 1, max: 40 }), async (text, size) => {
      const whole = await streamed(text, Infinity);
      whole.forEach(expectValueOrFailure);
      expect(await streamed(text, size)).toEqual(whole);
    }),
  ));
