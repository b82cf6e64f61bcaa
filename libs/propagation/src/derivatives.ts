/** Derivatives in the conditions: the march's own, chained to the knots, the antenna, the ground and the receivers. */
import { type Complex, complex, dot, real } from 'ductwave/algebra';
import type { Sensitivity } from './compiled/adjoint.js';
import { type InputRate, type Linearized, marchForward, spanOf } from './compiled/forward.js';
import type { March } from './compiled/march.js';
import { marchReverse, type ReverseRequest } from './compiled/reverse.js';
import type { Span } from './compiled/stepper.js';
import { equipmentRate, flatEquipment, shapeEquipment } from './conditions.js';
import { addBand, type Band, type KnotBasis } from './discrete/air.js';
import type { Reading } from './reading.js';
import type { Conditions } from './scene.js';

const C = complex(real);

/** What a varied row adds to a plain row's cost, as measured on the sweeps. */
const TANGENT_ROW_COST = 1;
const ADJOINT_ROW_COST = 0.3;

export interface Differentiation {
  readonly march: March;
  readonly reading: Reading;
  readonly basis: KnotBasis;
  readonly conditions: Conditions;
  readonly tapeDoubles: number;
}

function airRate({ bands }: KnotBasis, m: readonly number[]): Band {
  const { from, to } = spanOf(bands.filter((_, knot) => m[knot] !== 0));
  const values = new Float64Array(to - from);
  bands.forEach((band, knot) => m[knot] !== 0 && addBand(values, band, m[knot], from));
  return { first: from, values };
}

function ratesAlong({ march, basis, conditions }: Differentiation, direction: Conditions): InputRate {
  const equipment = flatEquipment(direction, 0);
  const moved = equipment.some((rate) => rate !== 0);
  return {
    air: airRate(basis, direction.m),
    ...(moved && equipmentRate(march.problem, conditions, equipment)),
  };
}

function rateOf(sensitivity: Sensitivity, varied: Span, { air, start, impedance }: InputRate): Complex {
  let [re, im] = [0, 0];
  for (let i = 0; air && i < air.values.length; i++) {
    re += air.values[i] * sensitivity.air[2 * (air.first - varied.from + i)];
    im += air.values[i] * sensitivity.air[2 * (air.first - varied.from + i) + 1];
  }
  if (!start || !sensitivity.start) return { re, im };
  const throughGround = impedance ? C.mul(impedance, sensitivity.impedance) : C.zero;
  return C.add(C.add({ re, im }, throughGround), dot(C, start.values, sensitivity.start.values));
}

/** For each rate, its effect on each seed's sum. */
function pullBack(
  { march, tapeDoubles }: Differentiation,
  rates: readonly InputRate[],
  seeding: Pick<ReverseRequest, 'seedCount' | 'seedsOf'>,
): Linearized {
  const varied = spanOf(rates.map(({ air }) => air));
  const [variesStart, variesGround] = [
    rates.some(({ start }) => start),
    rates.some(({ impedance }) => impedance),
  ];
  const { field, sensitivities } = marchReverse(march, {
    ...seeding,
    varied,
    variesStart,
    variesGround,
    tapeDoubles,
  });
  return {
    field,
    tangents: rates.map((rate) => sensitivities.map((sensitivity) => rateOf(sensitivity, varied, rate))),
  };
}

function cheaperMode({ problem }: March, rates: readonly InputRate[]): 'forward' | 'reverse' {
  const share = ({ from, to }: Span): number => Math.min(1, (to - from) / problem.grid.rows);
  const forward = rates.reduce((cost, { air }) => cost + 1 + TANGENT_ROW_COST * share(spanOf([air])), 0);
  const adjointSteps = [...problem.probes].reduce(
    (total, [steps, probes]) =>
      total + steps * probes.filter(({ receiver }) => receiver < problem.scene.receivers.length).length,
    0,
  );
  const adjointCost = 1 + ADJOINT_ROW_COST * share(spanOf(rates.map(({ air }) => air)));
  return forward <= (adjointCost * adjointSteps) / problem.steps.length ? 'forward' : 'reverse';
}

function jacobianBy(
  mode: 'forward' | 'reverse',
  at: Differentiation,
  rates: readonly InputRate[],
): Linearized {
  if (mode === 'forward') return marchForward(at.march, rates);
  const seeds = at.march.problem.scene.receivers.map((_, receiver) => new Map([[receiver, C.one]]));
  return pullBack(at, rates, { seedCount: seeds.length, seedsOf: () => seeds });
}

export function jacobianOf(
  at: Differentiation,
  directions: readonly Conditions[],
  mode?: 'forward' | 'reverse',
): Linearized {
  // Directions that are multiples of one another, as the antenna's height and the water's level are, share a march.
  const marched: { readonly direction: Conditions; readonly flat: readonly number[] }[] = [];
  const shares = directions.map((direction) => {
    const flat = direction.m.concat(flatEquipment(direction, 0));
    const lead = flat.findIndex((rate) => rate !== 0);
    if (lead < 0) return undefined;
    const index = marched.findIndex(
      (other) =>
        other.flat[lead] !== 0 &&
        flat.every((rate, i) => rate * other.flat[lead] === other.flat[i] * flat[lead]),
    );
    return index < 0
      ? { index: marched.push({ direction, flat }) - 1, factor: 1 }
      : { index, factor: flat[lead] / marched[index].flat[lead] };
  });
  const rates = marched.map(({ direction }) => ratesAlong(at, direction));
  const solved = jacobianBy(mode ?? cheaperMode(at.march, rates), at, rates);
  const { field, slopes } = at.reading.split(solved.field);
  return {
    field,
    tangents: directions.map(({ receiverHeightsM: rises }, d) => {
      const share = shares[d];
      return field.map((_, i) => {
        const { re, im } = share ? solved.tangents[share.index][i] : C.zero;
        const factor = share?.factor ?? 0;
        return rises?.[i]
          ? { re: factor * re + rises[i] * slopes[i].re, im: factor * im + rises[i] * slopes[i].im }
          : { re: factor * re, im: factor * im };
      });
    }),
  };
}

export function gradientOf(
  at: Differentiation,
  cotangentOf: (field: readonly Complex[]) => readonly Complex[],
): { field: Complex[]; gradient: Conditions } {
  const { march, reading, basis, conditions } = at;
  const equipment = flatEquipment<number | undefined>(conditions, undefined).map((value, i, all) =>
    value === undefined
      ? {}
      : equipmentRate(
          march.problem,
          conditions,
          all.map((_, j) => Number(i === j)),
        ),
  );
  let cotangents: readonly Complex[] = [];
  const solved = pullBack(at, [...basis.bands.map((air) => ({ air })), ...equipment], {
    seedCount: 1,
    seedsOf: (readings) => {
      cotangents = cotangentOf(reading.split(readings).field);
      return [new Map(cotangents.map((cotangent, receiver) => [receiver, C.conj(cotangent)]))];
    },
  });
  const { field, slopes } = reading.split(solved.field);
  const rates = solved.tangents.map(([{ re }]) => re);
  const knots = basis.bands.length;
  return {
    field,
    gradient: {
      m: rates.slice(0, knots),
      ...shapeEquipment(conditions, rates.slice(knots)),
      ...(conditions.receiverHeightsM && {
        receiverHeightsM: slopes.map((slope, i) => C.mul(C.conj(cotangents[i]), slope).re),
      }),
    },
  };
}
