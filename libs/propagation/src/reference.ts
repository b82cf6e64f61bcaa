/** The march in its readable form, over any number type. */
import { type Complex, complex, type Scalar } from 'ductwave/algebra';
import { applyRow, around, factorRows, sweep } from '#internal/tridiagonal';
import { launch, type MarchConditions } from './conditions.js';
import { byProfile, type KnotBasis } from './discrete/air.js';
import { type Boundary, boundaryRow } from './discrete/grid.js';
import { accumulated } from './discrete/linear.js';
import { interpolation } from './discrete/probe.js';
import { bySteps, locateReceivers, type Problem } from './discrete/problem.js';
import { type Medium, mixing } from './discrete/route.js';
import { mapStencil, poleRow, potential } from './discrete/scheme.js';
import { writeScreen } from './discrete/screen.js';
import { traverse } from './discrete/traverse.js';
import { placing } from './source/start-field.js';

export type Field<A> = readonly Complex<A>[];

/** Makes one range step from M at each row. */
export type Scheme = <A>(
  S: Scalar<A>,
  problem: Problem,
  medium: Medium,
  m: readonly A[],
  boundary: Boundary<A>,
) => (u: Field<A>) => Field<A>;

export const padeScheme: Scheme = <A>(
  S: Scalar<A>,
  { grid, plan, approximantOf }: Problem,
  medium: Medium,
  m: readonly A[],
  boundary: Boundary<A>,
) => {
  const C = complex(S);
  const lift = ({ re, im }: Complex): Complex<A> => C.make(re, im);
  const operators = m.map((_, row) => {
    if (row === 0) return boundaryRow(C, grid, boundary);
    const { mass, stiffness } = grid.operatorAt(row);
    return { mass: mapStencil(mass, lift), stiffness: mapStencil(stiffness, lift) };
  });
  const potentials = m.map((value) => C.fromReal(potential(S, value, S.of(plan.referenceM))));
  const { direct, poles } = approximantOf(medium);
  const factors = poles.map(({ constant, slope }) => {
    const pole = { constant: lift(constant), slope: lift(slope) };
    const rows = operators.map((operator, row) =>
      poleRow(C, pole, operator, around(C.zero, potentials, row)),
    );
    const [lower, diagonal, upper] = [0, 1, 2].map((i) => rows.map((row) => row[i]));
    return factorRows(C, { lower: lower.slice(1), diagonal, upper: upper.slice(0, -1) });
  });

  return (field: Field<A>) => {
    const u = boundary === 'pinned' ? field.with(0, C.zero) : field;
    const right = operators.map(({ mass }, row) => applyRow(C, mass, around(C.zero, u, row)));
    const fractions = factors.map((rows) => sweep(C, rows, right));
    return u.map((value, row) =>
      fractions.reduce((total, x) => C.add(total, x[row]), C.mul(lift(direct), value)),
    );
  };
};

export function referenceField<A>(
  S: Scalar<A>,
  scheme: Scheme,
  problem: Problem,
  basis: KnotBasis,
  conditions: MarchConditions<A>,
): Complex<A>[] {
  const C = complex(S);
  const { grid } = problem;
  const profiles = [
    ...byProfile(conditions.m, basis.fromKnots.length).map((m) =>
      accumulated(S, [...basis.fixed], basis.fromKnots, m),
    ),
    ...problem.laterAir,
  ];
  const { start, boundaries } = launch(S, problem, conditions);
  const readings = Array<Complex<A>>(problem.scene.receivers.length);
  const probes = bySteps(locateReceivers(S, problem, conditions.receiverHeightsM));
  const screenFactors = new Float64Array(2 * grid.rows);

  const zeros = Array<number>(grid.rows).fill(0);

  let u: Field<A> = accumulated(C, zeros, placing(start), start.values);
  let step: (u: Field<A>) => Field<A>;
  traverse(problem, 0, problem.steps.length, {
    enter: (medium) => {
      const m = profiles.reduce<A[]>(
        (sums, lattice, profile) => accumulated(S, sums, mixing(medium, profile, grid.rows), lattice),
        zeros.map(S.of),
      );
      step = scheme(S, problem, medium, m, boundaries[medium.groundSection]);
    },
    screen: (screen) => {
      writeScreen(screenFactors, grid, screen);
      u = u.map((value, row) => C.mul(value, C.make(screenFactors[2 * row], screenFactors[2 * row + 1])));
    },
    advance: () => (u = step(u)),
    read: (steps) => {
      for (const probe of probes.get(steps) ?? []) {
        const [sum] = accumulated(
          C,
          [0],
          interpolation({ ...probe, weights: probe.weights.map(C.fromReal) }),
          u,
        );
        readings[probe.receiver] = C.mul(probe.factor, sum);
      }
    },
  });
  return readings;
}
