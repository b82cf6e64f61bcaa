/** Forward mode: many tangents marched beside the field, on its factors. */
import { type Complex, complex, real } from 'ductwave/algebra';
import type { Band } from '../discrete/air.js';
import type { Medium } from '../discrete/route.js';
import type { StartField } from '../source/start-field.js';
import { type GroundRule, groundRule } from './ground-rule.js';
import { type March, rowsOf } from './march.js';
import type { Span } from './stepper.js';

const C = complex(real);

/** A rate of change of the march's inputs. What is absent does not change. */
export interface InputRate {
  readonly air?: Band;
  readonly start?: StartField;
  /** Of η, in every lossy section. */
  readonly impedance?: Complex;
}

export interface Linearized {
  readonly field: Complex[];
  /** For each direction, the rate of change at each receiver. */
  readonly tangents: Complex[][];
}

/** The least span of the lattice that holds all the bands. */
export function spanOf(bands: readonly (Band | undefined)[]): Span {
  const present = bands.filter((band) => band !== undefined).filter(({ values }) => values.length > 0);
  const from = present.reduce((least, { first }) => Math.min(least, first), present[0]?.first ?? 0);
  return {
    from,
    to: present.reduce((most, { first, values }) => Math.max(most, first + values.length), from),
  };
}

/** Writes the rate of M at each grid row in this medium, and gives the rows where it is not zero. */
function loadAirRate(
  { problem, stepper }: March,
  medium: Medium,
  band: Band | undefined,
  address: number,
): Span {
  const { rows } = problem.grid;
  const rates = stepper.heap
    .doubles()
    .subarray(address, address + rows)
    .fill(0);
  for (const { profile, offset, weight } of medium.air) {
    if (!band || profile !== 0) continue;
    const shift = band.first - offset;
    for (let i = Math.max(0, -shift); i < Math.min(band.values.length, rows - shift); i++) {
      rates[i + shift] += weight * band.values[i];
    }
  }
  return rowsOf(problem, medium, spanOf([band]));
}

export const marchForward = (march: March, rates: readonly InputRate[]): Linearized =>
  march.stepper.heap.borrow(() => {
    const { problem, stepper } = march;
    const field = march.newField(march.inputs.start);
    const tangents = rates.map(({ start }) => march.newField(start));
    const airRates = rates.map(() => stepper.reserveRows(1));
    const sources = stepper.reserveRows(stepper.slot);
    const varied = spanOf(rates.map(({ air }) => air));
    const variesGround = rates.some(({ impedance }) => impedance);
    const fields = [field, ...tangents];
    const readings = fields.map(() => Array<Complex>(problem.scene.receivers.length));

    let setting: { medium: Medium; kept: Span; spans: Span[]; ground?: GroundRule } | undefined;
    problem.steps.forEach(({ medium, screen }, index) => {
      march.enter(medium);
      if (setting?.medium !== medium) {
        const spans = rates.map(({ air }, i) => loadAirRate(march, medium, air, airRates[i]));
        const ground = variesGround ? groundRule(march, medium) : undefined;
        setting = { medium, kept: rowsOf(problem, medium, varied), spans, ground };
      }
      const { kept, spans, ground } = setting;
      if (screen) stepper.screen(screen, fields);
      const step = (): void => stepper.advanceKeeping(field, kept, sources + kept.from * stepper.slot);
      const rightSides = ground?.rightSides(field, step);
      if (!ground) step();
      rates.forEach(({ impedance }, i) => {
        const groundRight = impedance && rightSides?.map((right) => C.mul(right, impedance));
        stepper.advanceTangent(tangents[i], spans[i], sources, airRates[i], groundRight);
      });
      fields.forEach((each, i) => march.record(each, index + 1, readings[i]));
    });
    return { field: readings[0], tangents: readings.slice(1) };
  });
