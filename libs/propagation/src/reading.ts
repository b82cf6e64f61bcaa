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

function readingAt(problem: Problem, heightsM: readonly number[] | undefined, withSlopes: boolean): Reading {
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
          steps: probe.steps,
          firstRow: probe.firstRow,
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

/** `readingAt` on one problem. It remembers its last answers, since a search seldom moves the receivers. */
export function reader(
  problem: Problem,
): (heightsM: readonly number[] | undefined, withSlopes: boolean) => Reading {
  const last = new Map<boolean, { readonly heightsM: readonly number[]; readonly reading: Reading }>();
  return (heightsM, withSlopes) => {
    if (!heightsM) return readingAt(problem, heightsM, withSlopes);
    const known = last.get(withSlopes);
    if (known?.heightsM.every((heightM, i) => heightM === heightsM[i])) return known.reading;
    const reading = readingAt(problem, heightsM, withSlopes);
    last.set(withSlopes, { heightsM: [...heightsM], reading });
    return reading;
  };
}
