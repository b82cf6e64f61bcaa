/** Forward mode: many tangents marched beside the field, on its factors. */
import { type Complex, complex, real } from 'ductwave/algebra';
import { type Band, hull, type Span, spanOf } from '../discrete/linear.js';
import { type Medium, mixInto, rowsReached } from '../discrete/route.js';
import { traverse } from '../discrete/traverse.js';
import type { StartField } from '../source/start-field.js';
import { type GroundRule, groundRule } from './ground-rule.js';
import type { March } from './march.js';

const C = complex(real);

/** A rate of change of the march's inputs. What is absent does not change. */
export interface InputRate {
  /** Of each profile's lattice. */
  readonly air?: readonly Band[];
  readonly start?: StartField;
  /** Of η, in each section of the ground. */
  readonly impedances?: readonly Complex[];
}

export interface Linearized {
  readonly field: Complex[];
  /** For each direction, the rate of change at each receiver. */
  readonly tangents: Complex[][];
}

interface Setting {
  readonly medium: Medium;
  /** The rows whose air each rate changes, and all of those. */
  readonly spans: readonly Span[];
  readonly kept: Span;
  readonly ground?: GroundRule;
}

export function marchForward(march: March, rates: readonly InputRate[]): Linearized {
  const { problem, stepper } = march;
  const field = march.newField(march.inputs.start);
  const tangents = rates.map(({ start }) => march.newField(start));
  const airRates = rates.map(() => stepper.reserveRows(1));
  const sources = stepper.reserveRows(stepper.slot);
  const variesGround = rates.some(({ impedances }) => impedances);
  const fields = [field, ...tangents];
  const readings = fields.map(() => Array<Complex>(problem.scene.receivers.length));
  const varied = rates.map(({ air = [] }) => air.map(spanOf));
  // A tangent is zero, and needs no march, until the path comes to something that it changes.
  const isLit = rates.map(({ start, impedances }) => Boolean(start ?? impedances));
  let here: Setting | undefined;

  const mixRates = (medium: Medium): Span[] =>
    rates.map(({ air = [] }, i) => {
      const span = rowsReached(medium, varied[i], problem.grid.rows);
      if (span.to > span.from) {
        isLit[i] = true;
        mixInto(march.rowsAt(airRates[i], 1), medium, air);
      }
      return span;
    });

  traverse(problem, 0, problem.steps.length, {
    enter: (medium) => {
      march.enter(medium);
      const spans = here?.medium.air === medium.air ? here.spans : mixRates(medium);
      here = {
        spans,
        kept: hull(spans),
        medium,
        ground: variesGround ? groundRule(march, medium) : undefined,
      };
    },
    screen: (screen) => stepper.screen(screen, fields),
    advance: () => {
      const { kept, spans, medium, ground } = here as Setting;
      const step = (): void => stepper.advanceKeeping(field, kept, sources + kept.from * stepper.slot);
      const rightSides = ground?.rightSides(field, step);
      if (!ground) step();
      rates.forEach(({ impedances }, i) => {
        if (!isLit[i]) return;
        const groundRight =
          impedances && rightSides?.map((right) => C.mul(right, impedances[medium.groundSection]));
        stepper.advanceTangent(tangents[i], spans[i], sources, airRates[i], groundRight);
      });
    },
    read: (steps) => fields.forEach((each, i) => march.record(each, steps, readings[i])),
  });
  return { field: readings[0], tangents: readings.slice(1) };
}
