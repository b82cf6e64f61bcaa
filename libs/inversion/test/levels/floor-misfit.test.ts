import { expect, it } from 'vitest';
import { describeLevels } from '../../src/estimation/describe.js';
import { varianceOf } from '../../src/estimation/variance.js';

it.each([
  ['power', true, -110, -118, 0],
  ['power', true, -110, -107, 3],
  ['power', false, -110, -118, 8],
  ['loss', true, 170, 178, 0],
  ['loss', true, 170, 167, 3],
] as const)(
  '%s (a bound: %s) of %d dB is missed by a model of %d dB by %d',
  (kind, isBound, measuredDb, modelledDb, missDb) => {
    const level = { rangeM: 35_000, heightM: 3, kind, isBound };
    const reading = { receiver: 0, frequencyHz: 6e9, measuredDb, modelledDb, level };
    expect(describeLevels([reading], varianceOf(1, 1)).misfitDb).toBe(missDb);
  },
);
