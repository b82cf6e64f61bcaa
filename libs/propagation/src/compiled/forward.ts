/** Forward mode: many tangents marched beside the field, on its factors. */
import { type Complex, complex, real } from 'ductwave/algebra';
import { accumulate, type Band, hull, reached, type Span } from '../discrete/linear.js';
import { mixing } from '../discrete/route.js';
import { traverse } from '../discrete/traverse.js';
import type { StartField } from '../source/start-field.js';
import { type GroundRule, groundRule } from './ground-rule.js';
import type { March } from './march.js';

const C = complex(real);

/** A rate of change of the march's inputs. What is absent does not change. */
export interface InputRate {
  readonly air?: Band;
  readonly start?: StartField;
  /** Of η, in each section of the ground. */
  readonly impedances?: readonly Complex[];
}

export interface Linearized {
  readonly field: Complex[];
  /** For each direction, the rate of change at each receiver. */
  readonly tangents: Complex[][];
}

const STILL: Band = { first: 0, values: new Float64Array() };

export function marchForward(march: March, rates: readonly InputRate[]): Linearized {
  const { problem, stepper } = march;
  const field = march.newField(march.inputs.start);
  const tangents = rates.map(({ start }) => march.newField(start));
  const airRates = rates.map(() => stepper.reserveRows(1));
  const sources = stepper.reserveRows(stepper.slot);
  const variesGround = rates.some(({ impedances }) => impedances);
  const fields = [field, ...tangents];
  const readings = fields.map(() => Array<Complex>(problem.scene.receivers.length));
  let here: { spans: Span[]; kept: Span; section: number; ground?: GroundRule };

  traverse(problem, 0, problem.steps.length, {
    enter: (medium) => {
      march.enter(medium);
      const toRows = mixing(medium, 0, problem.grid.rows);
      const spans = rates.map(({ air = STILL }, i) => {
        const rows = march.rowsAt(airRates[i], 1);
        rows.values.fill(0);
        accumulate(rows, toRows, air);
        return reached(toRows, { from: air.first, to: air.first + air.values.length });
      });
      here = {
        spans,
        kept: hull(spans),
        section: medium.groundSection,
        ground: variesGround ? groundRule(march, medium) : undefined,
      };
    },
    screen: (screen) => stepper.screen(screen, fields),
    advance: () => {
      const { kept, spans, section, ground } = here;
      const step = (): void => stepper.advanceKeeping(field, kept, sources + kept.from * stepper.slot);
      const rightSides = ground?.rightSides(field, step);
      if (!ground) step();
      rates.forEach(({ impedances }, i) => {
        const groundRight = impedances && rightSides?.map((right) => C.mul(right, impedances[section]));
        stepper.advanceTangent(tangents[i], spans[i], sources, airRates[i], groundRight);
      });
    },
    read: (steps) => fields.forEach((each, i) => march.record(each, steps, readings[i])),
  });
  return { field: readings[0], tangents: readings.slice(1) };
}
