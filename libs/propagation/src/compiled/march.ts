/** What every compiled march does on its way along the route. */
import { sharedHeap, unlessRefused } from '#internal/kernel';
import { type Complex, complex, real } from 'ductwave/algebra';
import type { Boundary } from '../discrete/grid.js';
import { accumulate, type Band } from '../discrete/linear.js';
import { type Probe, weightedSum } from '../discrete/probe.js';
import type { Problem } from '../discrete/problem.js';
import { type Medium, mixInto } from '../discrete/route.js';
import { type Stages, traverse } from '../discrete/traverse.js';
import type { Outcome } from '../failure.js';
import type { Pole } from '../pade/approximant.js';
import { placing, type StartField } from '../source/start-field.js';
import { FIELD_FLOOR, FIELD_STRIDE, partsOf } from './layout.js';
import type { Stepper, StepperMaker } from './stepper.js';

const C = complex(real);

/** The march is a function of these alone. */
export interface Inputs {
  /** Each profile on the lattice. */
  readonly air: readonly Float64Array[];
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
  /** A view of an array on the heap. It is good until something more is reserved. */
  readonly rowsAt: (address: number, stride?: number) => Band;
  readonly newField: (start?: StartField) => number;
  readonly read: (field: number, probe: Probe) => Complex;
  /** Stores, by receiver, the field at those that stand after this count of steps. */
  readonly record: (field: number, steps: number, readings: Complex[]) => void;
  /** The stages of the field alone, which record its readings where they are wanted. */
  readonly stagesOf: (field: number, readings?: Complex[]) => Stages;
}

function beginMarch(problem: Problem, stepper: Stepper, inputs: Inputs): March {
  const { heap } = stepper;
  const { rows } = problem.grid;
  const profiles = inputs.air.map((values) => ({ first: 0, values }));
  let current: { readonly medium: Medium; readonly poles: readonly Pole[] } | undefined;

  const rowsAt: March['rowsAt'] = (address, stride = FIELD_STRIDE) => ({
    first: 0,
    values: heap.doubles().subarray(address, address + stride * rows),
  });

  const enter: March['enter'] = (medium) => {
    if (current?.medium === medium) return current.poles;
    if (current?.medium.air !== medium.air) mixInto(rowsAt(stepper.air, 1), medium, profiles);
    current = { medium, poles: stepper.factor(medium, inputs.boundaries[medium.groundSection]) };
    return current.poles;
  };

  const read: March['read'] = (field, probe) => {
    const sum = weightedSum(probe, heap.doubles(), field);
    const isOnlyFloor = Math.abs(sum.re) + Math.abs(sum.im) < Math.sqrt(FIELD_FLOOR);
    const { re, im } = probe.factor;
    return isOnlyFloor ? C.zero : { re: re * sum.re - im * sum.im, im: re * sum.im + im * sum.re };
  };

  const record: March['record'] = (field, steps, readings) => {
    const probes = problem.probes.get(steps);
    if (probes) for (const probe of probes) readings[probe.receiver] = read(field, probe);
  };

  return {
    problem,
    stepper,
    inputs,
    enter,
    rowsAt,
    read,
    record,
    newField: (start) => {
      const field = stepper.reserveRows(FIELD_STRIDE);
      if (start) accumulate(rowsAt(field), placing(start), { first: 0, values: partsOf(start.values) }, 2);
      return field;
    },
    stagesOf: (field, readings) => ({
      enter,
      screen: (screen) => stepper.screen(screen, [field]),
      advance: () => stepper.advance(field),
      read: (steps) => readings && record(field, steps, readings),
    }),
  };
}

/** Lends `work` a march, and tells how many bytes of memory that took. */
export const marching = <Result>(
  problem: Problem,
  stepperOn: StepperMaker,
  inputs: Inputs,
  work: (march: March) => Result,
): Outcome<{ readonly result: Result; readonly bytes: number }> =>
  unlessRefused(() => {
    const heap = sharedHeap();
    return heap.measure(() => work(beginMarch(problem, stepperOn(heap), inputs)));
  });

/** The field at each receiver. */
export function marchField({ problem, inputs, newField, stagesOf }: March): Complex[] {
  const readings = Array<Complex>(problem.scene.receivers.length);
  traverse(problem, 0, problem.steps.length, stagesOf(newField(inputs.start), readings));
  return readings;
}
