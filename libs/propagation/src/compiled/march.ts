/** What every compiled march does on its way along the route. */
import { type Complex, complex, real } from 'ductwave/algebra';
import type { Boundary } from '../discrete/grid.js';
import type { Probe } from '../discrete/probe.js';
import type { Problem } from '../discrete/problem.js';
import type { Medium } from '../discrete/route.js';
import type { Pole } from '../pade/approximant.js';
import type { StartField } from '../source/start-field.js';
import { FIELD_FLOOR, FIELD_STRIDE } from './layout.js';
import type { Span, Stepper } from './stepper.js';

const C = complex(real);

/** The march is a function of these alone. */
export interface Inputs {
  /** The first profile on the lattice. */
  readonly air: Float64Array;
  readonly start: StartField;
  /** One for each section of the ground. */
  readonly boundaries: readonly Boundary[];
}

export interface March {
  readonly problem: Problem;
  readonly stepper: Stepper;
  readonly inputs: Inputs;
  /** Factors the medium unless it is the current one, and gives its poles. */
  readonly enter: (medium: Medium) => readonly Pole[];
  readonly newField: (start?: StartField) => number;
  readonly read: (field: number, probe: Probe) => Complex;
  /** Stores, by receiver, the field at those that stand after this count of steps. */
  readonly record: (field: number, steps: number, readings: Complex[]) => void;
  /** Takes the field through steps `from` to `to`, and calls `arrived` with each count of steps done. */
  readonly walk: (field: number, from: number, to: number, arrived: (steps: number) => void) => void;
}

/** The grid rows at which a medium feels a span of the first profile's lattice. */
export function rowsOf({ grid }: Problem, { air }: Medium, span: Span): Span {
  const offsets = air.filter(({ profile }) => profile === 0).map(({ offset }) => offset);
  const from = Math.max(0, span.from - Math.max(...offsets));
  const to = Math.min(grid.rows, span.to - Math.min(...offsets));
  return to > from && span.to > span.from ? { from, to } : { from: 0, to: 0 };
}

export function beginMarch(problem: Problem, stepper: Stepper, inputs: Inputs): March {
  const { heap } = stepper;
  const { rows } = problem.grid;
  const profiles = [inputs.air, ...problem.laterAir];
  let current: { readonly medium: Medium; readonly poles: readonly Pole[] } | undefined;

  const enter: March['enter'] = (medium) => {
    if (current?.medium === medium) return current.poles;
    const air = heap
      .doubles()
      .subarray(stepper.air, stepper.air + rows)
      .fill(0);
    for (const { profile, offset, weight } of medium.air) {
      const lattice = profiles[profile];
      for (let row = 0; row < rows; row++) air[row] += weight * lattice[offset + row];
    }
    current = { medium, poles: stepper.factor(medium, inputs.boundaries[medium.groundSection]) };
    return current.poles;
  };

  const read: March['read'] = (field, { firstRow, weights, factor }) => {
    const doubles = heap.doubles();
    let [re, im] = [0, 0];
    for (let i = 0, at = field + firstRow * FIELD_STRIDE; i < weights.length; i++, at += FIELD_STRIDE) {
      re += weights[i] * doubles[at];
      im += weights[i] * doubles[at + 1];
    }
    const isOnlyFloor = Math.abs(re) + Math.abs(im) < Math.sqrt(FIELD_FLOOR);
    return isOnlyFloor ? C.zero : C.mul(factor, { re, im });
  };

  return {
    problem,
    stepper,
    inputs,
    enter,
    read,
    newField: (start) => {
      const field = stepper.reserveRows(FIELD_STRIDE);
      const doubles = heap.doubles();
      start?.values.forEach(({ re, im }, i) => {
        const at = field + (start.firstRow + i) * FIELD_STRIDE;
        doubles[at] = re;
        doubles[at + 1] = im;
      });
      return field;
    },
    record: (field, steps, readings) => {
      for (const probe of problem.probes.get(steps) ?? []) readings[probe.receiver] = read(field, probe);
    },
    walk: (field, from, to, arrived) => {
      for (let index = from; index < to; index++) {
        const { medium, screen } = problem.steps[index];
        enter(medium);
        if (screen) stepper.screen(screen, [field]);
        stepper.advance(field);
        arrived(index + 1);
      }
    },
  };
}

/** The field at each receiver. */
export const marchField = (march: March): Complex[] =>
  march.stepper.heap.borrow(() => {
    const field = march.newField(march.inputs.start);
    const readings = Array<Complex>(march.problem.scene.receivers.length);
    march.walk(field, 0, march.problem.steps.length, (steps) => march.record(field, steps, readings));
    return readings;
  });
