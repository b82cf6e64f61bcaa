/** Reading the field at receivers that move up and down, with its slope in height by dual numbers. */
import { type Complex, complex, dual, real } from 'ductwave/algebra';
import { bySteps, locateReceivers, type Probes, type Problem } from './discrete/problem.js';

const [C, D] = [complex(real), dual(real)];

export interface Reading {
  /** One for each receiver; then, if slopes are wanted, one more for each. */
  readonly probes: Probes;
  /** From what those probes read, the field and its rate of change with each receiver's height. */
  readonly split: (readings: readonly Complex[]) => { field: Complex[]; slopes: Complex[] };
}

export function readingAt(
  problem: Problem,
  heightsM: readonly number[] | undefined,
  withSlopes: boolean,
): Reading {
  if (!heightsM || !withSlopes) {
    return {
      probes: heightsM ? bySteps(locateReceivers(real, problem, heightsM)) : problem.probes,
      split: (readings) => ({ field: [...readings], slopes: [] }),
    };
  }
  const rising = locateReceivers(
    D,
    problem,
    heightsM.map((heightM) => D.make(heightM, 1)),
  );
  const [factors, factorRates] = [D.value, D.tangent].map((part) =>
    rising.map(({ factor }) => C.make(part(factor.re), part(factor.im))),
  );
  return {
    probes: bySteps(
      [D.value, D.tangent].flatMap((part) =>
        rising.map((probe, i) => ({
          ...probe,
          weights: probe.weights.map((weight) => part(weight)),
          factor: factors[i],
        })),
      ),
    ),
    split: (readings) => {
      const field = readings.slice(0, rising.length);
      const slopes = field.map((u, i) =>
        C.add(readings[rising.length + i], C.mul(u, C.div(factorRates[i], factors[i]))),
      );
      return { field, slopes };
    },
  };
}
