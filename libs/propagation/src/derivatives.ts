/** Derivatives in the conditions: the march's own, chained to the knots, the antenna, the ground and the receivers. */
import { type Complex, complex, dot, real } from 'ductwave/algebra';
import { type InputRate, type Linearized, marchForward } from './compiled/forward.js';
import { complexAt } from './compiled/layout.js';
import type { March } from './compiled/march.js';
import { marchReverse, type ReverseRequest } from './compiled/reverse.js';
import { equipmentRate, flatEquipment, type MarchConditions, shapeEquipment } from './conditions.js';
import { byProfile, type KnotBasis } from './discrete/air.js';
import { accumulate, type Band, hull, reached, type Span, transposed } from './discrete/linear.js';
import type { Reading } from './reading.js';

const C = complex(real);

/** What a varied row adds to a plain row's cost, as measured on the sweeps. */
const TANGENT_ROW_COST = 1;
const ADJOINT_ROW_COST = 0.3;

export interface Differentiation {
  readonly march: March;
  readonly reading: Reading;
  readonly basis: KnotBasis;
  readonly conditions: MarchConditions;
  readonly tapeDoubles: number;
}

/** A direction, with the air's part still at the knots. */
interface Rate extends Omit<InputRate, 'air'> {
  readonly m: readonly number[];
  /** The part of each profile's lattice that it moves. */
  readonly varied: readonly Span[];
}

const airRate = ({ fromKnots }: KnotBasis, { m, varied }: Rate): Band[] =>
  byProfile(m, fromKnots.length).map((atKnots, profile) => {
    const { from, to } = varied[profile];
    const air = { first: from, values: new Float64Array(to - from) };
    accumulate(air, fromKnots, { first: 0, values: new Float64Array(atKnots) });
    return air;
  });

const variedBy = ({ fromKnots }: KnotBasis, m: readonly number[]): Span[] =>
  byProfile(m, fromKnots.length).map((atKnots) =>
    reached(fromKnots, { from: atKnots.findIndex(Boolean), to: atKnots.findLastIndex(Boolean) + 1 }),
  );

const variedByAny = (rates: readonly Rate[]): Span[] =>
  (rates[0]?.varied ?? []).map((_, profile) => hull(rates.map(({ varied }) => varied[profile])));

function ratesAlong({ march, basis, conditions }: Differentiation, direction: MarchConditions): Rate {
  const { m } = direction;
  const equipment = flatEquipment(direction, 0);
  const moved = equipment.some((rate) => rate !== 0);
  return {
    m,
    varied: variedBy(basis, m),
    ...(moved && equipmentRate(march.problem, conditions, equipment)),
  };
}

/** The derivatives of one seed's sum. */
interface Slopes {
  readonly inKnots: readonly Complex[];
  readonly alongEquipment: (rate: Omit<InputRate, 'air'>) => Complex;
}

function pullBack(
  { march, basis, tapeDoubles }: Differentiation,
  varied: readonly Span[],
  rates: readonly Omit<InputRate, 'air'>[],
  seeding: Pick<ReverseRequest, 'seedCount' | 'seedsOf'>,
): { field: Complex[]; slopes: Slopes[] } {
  const { field, sensitivities } = marchReverse(march, {
    ...seeding,
    varied,
    variesStart: rates.some(({ start }) => start),
    variesGround: rates.some(({ impedances }) => impedances),
    tapeDoubles,
  });
  const toKnots = transposed(basis.fromKnots);
  const slopes = sensitivities.map((sensitivity): Slopes => {
    const inKnots = sensitivity.air.flatMap((air) => {
      const values = new Float64Array(2 * toKnots.length);
      accumulate({ first: 0, values }, toKnots, air, 2);
      return toKnots.map((_, knot) => complexAt(values, 2 * knot));
    });
    return {
      inKnots,
      alongEquipment: ({ start, impedances }) =>
        start && sensitivity.start
          ? C.add(
              impedances ? dot(C, impedances, sensitivity.impedances) : C.zero,
              dot(C, start.values, sensitivity.start.values),
            )
          : C.zero,
    };
  });
  return { field, slopes };
}

function cheaperMode({ problem }: March, rates: readonly Rate[]): 'forward' | 'reverse' {
  const share = (spans: readonly Span[]): number =>
    spans.reduce(
      (total, { from, to }) => total + Math.min(1, (to - from) / problem.grid.rows) / spans.length,
      0,
    );
  const litShare = ({ start, varied }: Rate): number => {
    const first = start ? 0 : varied.findIndex(({ from, to }) => to > from);
    const dark = problem.steps.findIndex(({ medium }) => medium.air.some(({ profile }) => profile >= first));
    return dark < 0 ? 0 : 1 - dark / problem.steps.length;
  };
  const forward = rates.reduce(
    (cost, rate) => cost + litShare(rate) + TANGENT_ROW_COST * share(rate.varied),
    0,
  );
  const adjointSteps = [...problem.probes].reduce(
    (total, [steps, probes]) =>
      total + steps * probes.filter(({ receiver }) => receiver < problem.scene.receivers.length).length,
    0,
  );
  const adjointCost = 1 + ADJOINT_ROW_COST * share(variedByAny(rates));
  return forward <= (adjointCost * adjointSteps) / problem.steps.length ? 'forward' : 'reverse';
}

function jacobianBy(mode: 'forward' | 'reverse', at: Differentiation, rates: readonly Rate[]): Linearized {
  if (mode === 'forward')
    return marchForward(
      at.march,
      rates.map((rate) => ({ ...rate, air: airRate(at.basis, rate) })),
    );
  const seeds = at.march.problem.scene.receivers.map((_, receiver) => new Map([[receiver, C.one]]));
  const varied = variedByAny(rates);
  const { field, slopes } = pullBack(at, varied, rates, { seedCount: seeds.length, seedsOf: () => seeds });
  const along = (rate: Rate, { inKnots, alongEquipment }: Slopes): Complex =>
    rate.m.reduce(
      (sum, each, knot) => (each === 0 ? sum : C.add(sum, C.mul(inKnots[knot], each))),
      alongEquipment(rate),
    );
  return { field, tangents: rates.map((rate) => slopes.map((each) => along(rate, each))) };
}

export function jacobianOf(
  at: Differentiation,
  directions: readonly MarchConditions[],
  mode?: 'forward' | 'reverse',
): Linearized {
  // Directions that are multiples of one another, as the antenna's height and the water's level are, share a march.
  const marched: { readonly direction: MarchConditions; readonly flat: readonly number[] }[] = [];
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
): { field: Complex[]; gradient: MarchConditions } {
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
  const varied = variedBy(
    basis,
    conditions.m.map(() => 1),
  );
  const solved = pullBack(at, varied, equipment, {
    seedCount: 1,
    seedsOf: (readings) => {
      cotangents = cotangentOf(reading.split(readings).field);
      return [new Map(cotangents.map((cotangent, receiver) => [receiver, C.conj(cotangent)]))];
    },
  });
  const { field, slopes } = reading.split(solved.field);
  const [{ inKnots, alongEquipment }] = solved.slopes;
  return {
    field,
    gradient: {
      m: inKnots.map(({ re }) => re),
      ...shapeEquipment(
        conditions,
        equipment.map((rate) => alongEquipment(rate).re),
      ),
      ...(conditions.receiverHeightsM && {
        receiverHeightsM: slopes.map((slope, i) => C.mul(C.conj(cotangents[i]), slope).re),
      }),
    },
  };
}
