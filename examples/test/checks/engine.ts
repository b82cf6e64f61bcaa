// The engine's examples, against the same functions in plain arithmetic and their central differences.
import { expect } from 'vitest';
import rosenbrock from '../../engine/rosenbrock.mjs';
import { expectWithin, type Checks } from '../support/check.js';
import { figures, table } from '../support/printed.js';

type Plain = (...x: number[]) => number;

const total = (terms: number[]) => terms.reduce((a, b) => a + b);
const lennardJones = (dx: number, dy: number) => 4 * (Math.hypot(dx, dy) ** -12 - Math.hypot(dx, dy) ** -6);
const huber = (miss: number) => (Math.abs(miss) < 1 ? miss ** 2 / 2 : Math.abs(miss) - 0.5);
const MAINS_RAD_PER_S = 100 * Math.PI;

function finalAngle(angle: number, lengthM: number, damping: number): number {
  for (let step = 0, speed = 0; step < 200; step++) {
    speed -= 0.01 * ((9.81 / lengthM) * Math.sin(angle) + damping * speed);
    angle += 0.01 * speed;
  }
  return angle;
}

const FUNCTIONS: Record<string, [Plain, number[]]> = {
  likelihood: [
    (mean, sd) => total([4.2, 5.1, 3.8, 4.9].map((x) => Math.log(sd) + ((x - mean) / sd) ** 2 / 2)),
    [4, 1],
  ],
  clusterEnergy: [
    (ax, ay, bx, by, cx, cy) =>
      lennardJones(ax - bx, ay - by) + lennardJones(ax - cx, ay - cy) + lennardJones(bx - cx, by - cy),
    [0, 0, 1.1, 0, 0.5, 1],
  ],
  currentA: [
    (r, l, c) => 1 / Math.hypot(r, MAINS_RAD_PER_S * l - 1 / (MAINS_RAD_PER_S * c)),
    [10, 0.1, 2e-4],
  ],
  finalAngle: [finalAngle, [0.5, 1, 0.2]],
  lineLoss: [(a, b) => total([0.1, 0.9, 2.2, 9].map((y, x) => huber(a + b * x - y))), [0, 1]],
};

function differences(f: Plain, x: number[]): number[] {
  return x.map((value, i) => {
    const step = 1e-5 * (Math.abs(value) || 1);
    return (f(...x.with(i, value + step)) - f(...x.with(i, value - step))) / (2 * step);
  });
}

function expectDigits(found: (number | string)[], truths: number[], share: number): void {
  expect(found).toHaveLength(truths.length);
  truths.forEach((truth, i) => expectWithin(found[i], truth, share * Math.abs(truth)));
}

export const engineChecks: Checks = {
  'tsx examples/engine.ts': {
    verify(printed) {
      for (const [name, [f, x]] of Object.entries(FUNCTIONS)) {
        const [found] = figures(
          printed,
          new RegExp(`^${name} = #, gradient \\[${x.map(() => '#').join(', ')}\\]: right$`),
        );
        expectDigits(found, [f(...x), ...differences(f, x)], 5e-4);
      }
    },
  },

  'ductwave check --at 1,9.81,0.3 -- python3 examples/engine/pendulum.py': {
    verify(printed) {
      const period: Plain = (length, gravity, swing) =>
        2 * Math.PI * Math.sqrt(length / gravity) * (1 + swing ** 2 / 16);
      const rows = table(printed, 'claimed');
      for (const column of ['claimed', 'by differences'])
        expectDigits(
          rows.map((row) => row[column]),
          differences(period, [1, 9.81, 0.3]),
          1e-7,
        );
      expect(printed).toContain('Right: 3 of 3');
    },
  },

  // It prints times, which no test may judge. So: the function is Rosenbrock's, and every mode was measured.
  'ductwave cost examples/engine/rosenbrock.mjs --sizes 2,16': {
    isSlow: true,
    verify(printed) {
      expect([rosenbrock([1, 1, 1]), rosenbrock([0, 0]), rosenbrock([2, 1])]).toEqual([0, 2, 901]);
      const [interpreted, compiled] = printed.split('Compiled');
      for (const rows of [interpreted, compiled].map((part) => table(part, 'reverse ms'))) {
        expect(rows.map(({ size }) => size)).toEqual(['2', '16']);
        for (const row of rows)
          for (const mode of ['value', 'differences', 'forward', 'reverse'])
            expect(Number(row[`${mode} ms`])).toBeGreaterThan(0);
      }
    },
  },
};
