import { levenbergMarquardt } from 'ductwave/optimize';
import { expect, it } from 'vitest';
import { nistProblems } from './nist.js';
import { solved } from './problems.js';

it("Levenberg-Marquardt reaches NIST's certified values from at least 52 of 54 starts, and claims no other", () => {
  const missed = nistProblems.flatMap(({ name, problem, starts, certified }) =>
    starts.flatMap((start, i) => {
      const { x, stop } = solved(levenbergMarquardt(problem, start));
      return x.every((value, j) => Math.abs(value / certified[j] - 1) < 1e-5)
        ? []
        : [{ name, start: i + 1, stop }];
    }),
  );
  expect(nistProblems).toHaveLength(27);
  expect(missed.length, JSON.stringify(missed)).toBeLessThanOrEqual(2);
  expect(missed.filter(({ name, stop }) => name.startsWith('Lanczos') || stop === 'converged')).toEqual([]);
});
