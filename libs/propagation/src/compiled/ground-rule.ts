/** The ground's constants enter row 0 alone, so the solve's derivative rule is applied to that row by itself. */
import { type Complex, complex, dual, real } from 'ductwave/algebra';
import { boundaryRow } from '../discrete/grid.js';
import type { Medium } from '../discrete/route.js';
import { localPart, numerovShare, poleRow, potential } from '../discrete/scheme.js';
import { complexAt } from './layout.js';
import type { March } from './march.js';

const C = complex(real);
const D = dual(real);
const CD = complex(D);

export interface GroundRule {
  /** Runs the step, and gives ḃ − Ȧx at row 0, for each pole and a unit change of η. */
  readonly rightSides: (field: number, step: () => void) => Complex[];
  /** Runs the adjoint step, and gives row 0 of each pole's transposed solve. */
  readonly transposed: (adjoint: number, step: () => void) => Complex[];
}

/** Undefined where the ground has no constants to vary. */
export function groundRule(
  { problem, stepper, inputs, enter }: March,
  medium: Medium,
): GroundRule | undefined {
  const boundary = inputs.boundaries[medium.groundSection];
  if (boundary === 'pinned' || (boundary.re === 0 && boundary.im === 0)) return undefined;
  const poles = enter(medium);
  const atGround = C.of(potential(real, stepper.heap.doubles()[stepper.air], problem.plan.referenceM));

  const lift = ({ re, im }: Complex): ReturnType<typeof CD.make> => CD.make(re, im);
  const rate = ({ re, im }: typeof CD.zero): Complex => C.make(D.tangent(re), D.tangent(im));
  const row = boundaryRow(CD, problem.grid, CD.make(D.make(boundary.re, 1), boundary.im));
  const massRate = rate(row.mass[1]);
  const diagonalRates = poles.map(({ constant, slope }) =>
    rate(
      poleRow(CD, { constant: lift(constant), slope: lift(slope) }, row, [
        CD.zero,
        lift(atGround),
        CD.zero,
      ])[1],
    ),
  );

  const across =
    (combine: (before: Complex, solved: Complex, pole: number) => Complex) =>
    (field: number, step: () => void): Complex[] => {
      const before = complexAt(stepper.heap.doubles(), field);
      step();
      return stepper.atGround().map((solved, pole) => combine(before, solved, pole));
    };
  return {
    rightSides: across((u, x, l) => C.sub(C.mul(massRate, u), C.mul(diagonalRates[l], x))),
    // The transposed solve is mass⁻¹·weight·x = x − share·(mass⁻¹·stiffness·x), and x's own equation gives the last.
    transposed: across((u, x, l) => {
      const curvature = C.div(C.sub(u, C.mul(localPart(C, poles[l], atGround), x)), poles[l].slope);
      return C.sub(x, C.scale(curvature, numerovShare(problem.grid.kDz)));
    }),
  };
}
