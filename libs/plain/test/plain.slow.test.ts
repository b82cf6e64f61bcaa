import { cholesky, fixedPoint, lgamma, root, solveLower, solveTridiagonal } from 'ductwave/plain';
import { describe, test } from 'vitest';
import { ys, expectRight } from './plain-setup.js';

describe("the engine's functions", () => {
  test('run on plain numbers, and are differentiated by their rules', () => {
    expectRight(
      ([a, b]) =>
        solveLower(
          cholesky([
            [2 + a, b],
            [b, 3],
          ]),
          [1, a],
        )[1] + [a, b].map(lgamma)[1],
      [0.6, 1.3],
      { cholesky, solveLower, lgamma },
    );
    expectRight(
      ([a, b]) => solveTridiagonal({ lower: [a], diagonal: [3, 4], upper: [b] }, [1, 2])[0],
      [0.6, 1.3],
      { solveTridiagonal },
    );
    expectRight(([e, mean]) => root((y) => y - e * Math.sin(y) - mean, mean), [0.6, 1.3], { root });
    expectRight(
      ([a, b]) => fixedPoint(([p, q]) => [a * Math.cos(q), Math.sin(p) / b], [0, 0])[1],
      [0.6, 1.3],
      { fixedPoint },
    );
    expectRight(
      ([a]) => ys.reduce((total, mean) => total + root((y) => y - a * Math.sin(y) - mean, 0) ** 2, 0),
      [0.6],
      { root, ys },
    );
  });
});
