import fc from 'fast-check';
import { transpose } from '#internal/optimize';
import { complex, real } from 'ductwave/algebra';
import { checkJacobian } from 'ductwave/autodiff';
import { addNoise, type Reading } from 'ductwave/inversion';
import { describe, expect, it } from 'vitest';
import { runs } from '../../../../tools/property-settings.js';
import { describeMatch } from '../../src/estimation/describe.js';
import { observedIn } from '../../src/estimation/hypothesis.js';
import { varianceOf } from '../../src/estimation/variance.js';
import { partsOf } from '../../src/maps/parts.js';
import { residualVariance } from '../../src/observations/field-noise.js';
import { orThrow, problemWith, readingsOf, sumOfSquares } from './fixtures.js';

const C = complex(real);
const RECEIVERS = 6;
const onMasts = (rangesM: number[], changes = {}) =>
  problemWith(
    {},
    {
      otherFrequenciesHz: [3e9],
      receivers: rangesM.map((rangeM, i) => ({ rangeM, heightM: 10 + 10 * i })),
      tolerance: 0.1,
      ...changes,
    },
  );
const CHANNELS = onMasts(Array(RECEIVERS).fill(2000));

/** The observations of some readings, as functions of the signal alone. */
function comparisonOf(problem: typeof CHANNELS, readings: readonly Reading[], snrDb: number) {
  const learnt = { field: varianceOf(residualVariance(snrDb), 1) };
  const observed = orThrow(observedIn(problem, { time: 0, readings }, learnt));
  const outputsOf = (parts: readonly number[]) => [...Array(problem.heardAt(0, 0)[0]).fill(0), ...parts];
  const residuals = (signal: typeof FIELD) => orThrow(observed.residuals.value(outputsOf(partsOf(signal))));
  return {
    ...observed,
    outputsOf,
    map: observed.residuals,
    residuals,
    fitted: (signal: typeof FIELD) => describeMatch(observed, residuals(signal), learnt).readings,
  };
}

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
    const { map, outputsOf } = comparison;
    const units = x.map((_, j) => outputsOf(x.map((_, i) => Number(i === j))));
    const claim = {
      value: (parts: number[]) => orThrow(map.value(outputsOf(parts))),
      jacobian: (parts: number[]) => transpose(orThrow(map.jvp(outputsOf(parts), units)).tangents),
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
    const rows = comparison.observations.flatMap(({ receivers }, frequency) =>
      receivers.map((receiver) => ({ receiver, frequency })),
    );
    expect(rows[misses.indexOf(Math.max(...misses))]).toEqual({ receiver: 2, frequency: 1 });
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
    expect([comparison.observations, comparison.degreesOfFreedom, comparison.residuals(FIELD)]).toEqual([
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

describe('masts at different ranges', () => {
  const RANGES_M = [2000, 2000, 2000, 3000, 3000, 4000];
  const turned = FIELD.map((u, i) => C.mul(u, C.cis(RANGES_M[i] / 1000)));
  const compare = (changes: object) =>
    comparisonOf(onMasts(RANGES_M, changes), readingsOf(turned).readings, NOISELESS_DB);

  it.each([undefined, { mastRangeM: 0.02 }])(
    'each have a phase of their own under the uncertainty %j',
    (uncertainty) => {
      const comparison = compare({ uncertainty });
      expect(sumOfSquares(comparison.residuals(FIELD))).toBeLessThan(1e-26);
      expect(comparison.degreesOfFreedom).toBe(2 * RECEIVERS - 1 - 3);
    },
  );

  it('share one gain', () => {
    const louder = FIELD.map((u, i) => C.scale(u, RANGES_M[i] / 2000));
    expect(sumOfSquares(compare({}).residuals(louder))).toBeGreaterThan(0.1);
  });

  it.each([0, 0.01])(
    'share one phase if surveyed to %d m, under an eighth of the shortest wavelength',
    (mastRangeM) => {
      const comparison = compare({ uncertainty: { mastRangeM } });
      expect(sumOfSquares(comparison.residuals(FIELD))).toBeGreaterThan(1);
      expect(sumOfSquares(comparison.residuals(turned))).toBeLessThan(1e-26);
    },
  );
});

it("under the engineering convention takes the conjugate, and gives phases back in the receivers' own", () => {
  const { readings } = readingsOf(FIELD.map(C.conj));
  const comparison = comparisonOf(
    onMasts(Array(RECEIVERS).fill(2000), { iqConvention: 'engineering' }),
    readings,
    NOISELESS_DB,
  );
  expect(sumOfSquares(comparison.residuals(FIELD))).toBeLessThan(1e-26);
  expect(comparison.fitted(FIELD).map(({ modelledPhaseDeg }) => modelledPhaseDeg)).toEqual(
    readings.map(({ phaseRad }) => expect.closeTo((180 * phaseRad!) / Math.PI, 8)),
  );
});
