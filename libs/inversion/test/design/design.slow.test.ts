import { apply, cholesky, solveLower, subtract, transpose } from '#internal/optimize';
import { addNoise, expectedError } from 'ductwave/inversion';
import { levenbergMarquardt } from 'ductwave/optimize';
import { describe, expect, it } from 'vitest';
import { observedIn } from '../../src/estimation/hypothesis.js';
import { compose } from '../../src/maps/map.js';
import { priorCovariance, priorOf } from '../../src/problem/prior.js';
import { seededRandom } from '../../src/synthetic/random.js';
import {
  orThrow,
  problemWith,
  readingsOf,
  scenarioWith,
  signalAt,
  startOf,
  sumOfSquares,
} from '../problem/fixtures.js';

describe('the expected error', () => {
  it.each([
    [false, {}],
    [true, {}],
    [false, { mastLeanDeg: 0.01, receiverPhaseDeg: 2, antennaHeightM: 0.05 }],
  ])(
    'is the error of fits to noisy readings (amplitude only: %s; uncertainty: %j)',
    (amplitudeOnly, uncertainty) => {
      // The theory is linear, so the unknowns' spread and the noise are both made 30 dB smaller.
      const [snrDb, draws, shrink] = [45, 150, 10 ** -1.5];
      const source = { ...scenarioWith().source, frequencyHz: 3e9 };
      const problem = problemWith(
        { nodesM: [0, 25, 50, 75, 100], snrDb: snrDb + 30 },
        { source, uncertainty },
      );
      const centre = startOf(problem);
      const start = centre.slice(0, 4);
      const factor = cholesky(priorCovariance(priorOf(problem, { time: 0, readings: [] })))!;
      const whitening = transpose(problem.directions.map((unit) => solveLower(factor, unit)));
      const { normal } = seededRandom(1);
      const misses = Array.from({ length: draws }, (_, seed) => {
        const truth = apply(factor, centre.map(normal)).map((move, i) => centre[i] + shrink * move);
        const step = readingsOf(addNoise(signalAt(problem, truth), snrDb + 30, seed), () => !amplitudeOnly);
        const map = compose(problem.model, orThrow(observedIn(problem, step, {})).residuals);
        const weight = Math.sqrt(2 * 10 ** (snrDb / 10));
        const leastSquares = {
          residuals: (x: readonly number[]) => [
            ...orThrow(map.value(x)).map((r) => weight * r),
            ...apply(whitening, subtract(x, centre)),
          ],
          jacobian: (x: readonly number[]) => [
            ...transpose(orThrow(map.jvp(x, problem.directions)).tangents).map((row) =>
              row.map((d) => weight * d),
            ),
            ...whitening,
          ],
        };
        return orThrow(levenbergMarquardt(leastSquares, truth, { absoluteTolerance: 1e-5 })).x.map(
          (m, i) => (m - truth[i]) / shrink,
        );
      });
      const { sigma } = orThrow(expectedError(problem.scenario, { snrDb, amplitudeOnly }));
      for (const i of start.keys()) {
        const ratio = Math.sqrt(sumOfSquares(misses.map((miss) => miss[i])) / draws) / sigma[i];
        expect(Math.abs(Math.log(ratio))).toBeLessThan(3 / Math.sqrt(2 * draws));
      }
    },
  );
});
