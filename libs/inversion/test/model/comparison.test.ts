import fc from 'fast-check';
import { complex, real } from 'ductwave/algebra';
import { checkJacobian } from 'ductwave/autodiff';
import { addNoise, type Reading } from 'ductwave/inversion';
import { describe, expect, it } from 'vitest';
import { runs } from '../../../../tools/property-settings.js';
import { comparisonOf } from '../../src/model/comparison.js';
import { fromParts, partsOf } from '../../src/model/parts.js';
import { readingsOf, sumOfSquares } from './fixtures.js';

const C = complex(real);
const RECEIVERS = 6;
const CHANNELS = { frequenciesHz: [1e9, 3e9], receivers: RECEIVERS };
const NOISELESS_DB = 300;
const KINDS = { complex: () => true, 'amplitude-only': () => false, mixed: (i: number) => i % 2 === 1 };

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const phasor = fc.tuple(between(0.1, 2), between(-3, 3)).map(([size, angle]) => C.scale(C.cis(angle), size));
const fields = fc.array(phasor, { minLength: RECEIVERS, maxLength: RECEIVERS });
const FIELD = [0.3, 1, 0.8, 1.4, 0.6, 1.1].map((size, i) => C.scale(C.cis(i * i), size));

describe.each(Object.entries(KINDS))('%s readings', (_, hasPhase) => {
  const compare = (heard: typeof FIELD, snrDb = NOISELESS_DB) =>
    comparisonOf(CHANNELS, readingsOf(heard, hasPhase).readings, snrDb);

  it('leave no residual, whatever the gain, the phase and the unit', () => {
    fc.assert(
      fc.property(fields, phasor, fc.integer({ min: -250, max: 250 }), (field, gain, decades) => {
        const comparison = compare(field.map((u) => C.scale(C.mul(u, gain), 10 ** decades)));
        expect(sumOfSquares(comparison.residuals(field))).toBeLessThan(1e-26);
        for (const { measuredDb, modelledDb, receiver } of comparison.fitted(field)) {
          const { re, im } = C.mul(field[receiver], gain);
          expect(measuredDb).toBeCloseTo(20 * (decades + Math.log10(Math.hypot(re, im))), 8);
          expect(modelledDb).toBeCloseTo(measuredDb, 8);
        }
      }),
      runs(30),
    );
  });

  it('leave less than under any other gain', () => {
    fc.assert(
      fc.property(fields, fields, phasor, (field, heard, gain) => {
        const rms = Math.sqrt(sumOfSquares(partsOf(heard)) / RECEIVERS);
        const misses = heard.flatMap((v, i) => {
          const [scaled, model] = [C.scale(v, 1 / rms), C.mul(gain, field[i])];
          return hasPhase(i) ? partsOf([C.sub(scaled, model)]) : [C.abs(scaled).re - C.abs(model).re];
        });
        expect(sumOfSquares(compare(heard).residuals(field))).toBeLessThanOrEqual(
          sumOfSquares(misses) + 1e-12,
        );
      }),
      runs(200),
    );
  });

  it('have a Jacobian that agrees with differences', () => {
    const comparison = compare(addNoise(FIELD, 10, 1), 20);
    const x = partsOf(FIELD);
    const tangents = x.map((_, j) => fromParts(x.map((_, i) => Number(i === j))));
    const claim = {
      value: (parts: number[]) => comparison.residuals(fromParts(parts)),
      jacobian: (parts: number[]) => comparison.linearize({ signal: fromParts(parts), tangents }).jacobian,
    };
    expect(checkJacobian(claim, x).verdict).toBe('right');
  });

  it('have the stated variance for each degree of freedom', () => {
    const draws = Array.from({ length: 1000 }, (_, seed) => compare(addNoise(FIELD, 30, seed), 30));
    const variances = draws.map((each) => sumOfSquares(each.residuals(FIELD)) / each.degreesOfFreedom);
    expect((2 * 1001 * variances.reduce((a, b) => a + b)) / draws.length).toBeCloseTo(1, 1);
  });

  it('stay finite against a field of zeros', () => {
    expect(
      compare(FIELD, 30)
        .residuals(FIELD.map(() => C.zero))
        .every(Number.isFinite),
    ).toBe(true);
  });
});

describe('several frequencies', () => {
  const at = (frequencyHz: number, heard: typeof FIELD, hasPhase = KINDS.complex): Reading[] =>
    readingsOf(heard, hasPhase).readings.map((reading) => ({ ...reading, frequencyHz }));
  const other = FIELD.toReversed();

  it('each have a gain and a phase of their own, and may come in any order', () => {
    const readings = [
      ...at(
        3e9,
        other.map((u) => C.mul(u, C.make(0, 50))),
        KINDS['amplitude-only'],
      ),
      ...at(1e9, FIELD),
    ];
    const comparison = comparisonOf(CHANNELS, readings.toReversed(), NOISELESS_DB);
    expect(sumOfSquares(comparison.residuals([...FIELD, ...other]))).toBeLessThan(1e-26);
    expect(comparison.degreesOfFreedom).toBe(12 - 2 + 6 - 1);
  });

  it('name the reading behind each residual', () => {
    const readings = [
      ...at(1e9, FIELD, KINDS.mixed),
      ...at(3e9, other.with(2, C.scale(other[2], 2)), KINDS.mixed),
    ];
    const comparison = comparisonOf(CHANNELS, readings, NOISELESS_DB);
    const misses = comparison.residuals([...FIELD, ...other]).map(Math.abs);
    const worst = comparison.readings[comparison.readingOfResidual[misses.indexOf(Math.max(...misses))]];
    expect(worst).toMatchObject({ receiver: 2, frequencyHz: 3e9 });
  });

  it('drop one that has a single reading, or only zeros', () => {
    const readings = [
      ...at(1e9, FIELD.slice(0, 1)),
      ...at(
        3e9,
        FIELD.map(() => C.zero),
      ),
    ];
    const comparison = comparisonOf(CHANNELS, readings, 30);
    expect([comparison.readings, comparison.degreesOfFreedom, comparison.residuals(FIELD)]).toEqual([
      [],
      0,
      [],
    ]);
  });
});

it('expects noise, not silence, in a null', () => {
  const field = FIELD.with(0, C.zero);
  const inNull = Array.from({ length: 1000 }, (_, seed) => {
    const { readings } = readingsOf(addNoise(field, 20, seed), KINDS['amplitude-only']);
    return comparisonOf(CHANNELS, readings, 20).residuals(field)[0] / Math.sqrt(0.005);
  });
  // A Rayleigh amplitude has a mean of 1.25 deviations, and one is expected.
  expect(inNull.reduce((a, b) => a + b) / inNull.length).toBeCloseTo(0.25, 1);
});
