/** The scheme's row formulas, traced over symbolic values and over duals of them. The poles fill the lanes. */
import { type Complex, complex, type Dual, dual } from 'ductwave/algebra';
import { type Expr, symbolic } from 'ductwave/symbolic';
import { type Cursor, type Lanes, type Sweep, traceSweep, type Write } from '#internal/kernel';
import { applyRow, eliminateRow, factorRow, substituteRow } from '#internal/tridiagonal';
import { localPart, mapStencil, poleRow, potential } from '../discrete/scheme.js';
import type { Pole } from '../pade/approximant.js';
import {
  FIELD_FLOOR,
  FIELD_STRIDE,
  type PoleGroup,
  poleGroups,
  readShared,
  readStencil,
  STENCIL_STRIDE,
  type Traced,
  writeSum,
} from './layout.js';

const C = complex(symbolic, { guardDivision: false });
const D = dual(symbolic);
const CD = complex(D, { guardDivision: false });

export interface SweepShape {
  /** A multiple of `lanes`. */
  readonly poles: number;
  readonly lanes: Lanes;
  /** Whether the approximant has a direct term. */
  readonly direct: boolean;
}

type Eliminate = 'mass' | 'field' | 'multipliers' | 'eliminated' | 'carry';
type Substitute = 'pivots' | 'eliminated' | 'field' | 'constants' | 'carry';

/**
 * Streams that feed a stencil start one row below the first. `poles` holds a slot of constants and a slot
 * of slopes; `constants` holds the direct term and then the reference M.
 */
export interface Sweeps {
  readonly factor: Sweep<
    'mass' | 'stiffness' | 'air' | 'poles' | 'constants' | 'multipliers' | 'pivots' | 'carry'
  >;
  readonly eliminate: Sweep<Eliminate>;
  readonly substitute: Sweep<Substitute>;
  /** Also keeps each pole's source: the derivative of its equation in this row's M. */
  readonly substituteKeeping: Sweep<Substitute | 'air' | 'poles' | 'kept'>;
  /** Forward mode: the right-hand side is ḃ − Ȧx. */
  readonly eliminateTangent: Sweep<Eliminate | 'airRate' | 'sources'>;
  /** Reverse mode, on the way out: also keeps each pole's solution. */
  readonly substituteTaping: Sweep<Substitute | 'kept'>;
  /** On the way back: also adds up, for each pole, the products of the adjoint solution and the kept one. */
  readonly substituteAdjoint: Sweep<Substitute | 'kept' | 'products'>;
  /** A source is linear in its solution, so it is taken once, of the products. They are left at zero. */
  readonly sumSources: Sweep<'products' | 'air' | 'poles' | 'constants' | 'field'>;
  /** Multiplies a field, row by row. */
  readonly screen: Sweep<'field' | 'factors'>;
}

const referenceOf = (constants: Cursor): Expr => constants.readShared(2);
const poleOf = (group: PoleGroup, poles: Cursor): Pole<Traced> => ({
  constant: group.read(poles),
  slope: group.read(poles, 1),
});
const total = (terms: readonly Traced[], first: Traced): Traced =>
  terms.reduce((sum, term) => C.add(sum, term), first);
const lift = ({ re, im }: Traced): Complex<Dual<Expr>> => CD.make(D.lift(re), D.lift(im));

/** The derivative in M of a pole's equation, at its solution x. */
function sourceOf({ constant, slope }: Pole<Traced>, m: Expr, referenceM: Expr, x: Traced): Traced {
  const varied = CD.fromReal(potential(D, D.make(m, 1), D.lift(referenceM)));
  const term = CD.mul(localPart(CD, { constant: lift(constant), slope: lift(slope) }, varied), lift(x));
  return C.make(D.tangent(term.re), D.tangent(term.im));
}

export function sweepTracers({ poles, lanes, direct }: SweepShape): {
  readonly [Name in keyof Sweeps]: () => Sweeps[Name];
} {
  const groups = poleGroups(poles, lanes);
  const slot = 2 * poles;
  const up = { mass: STENCIL_STRIDE, field: FIELD_STRIDE, multipliers: slot, eliminated: slot, carry: 0 };
  const down = { pivots: -2 * slot, eliminated: -slot, field: -FIELD_STRIDE, constants: 0, carry: 0 };

  const eliminate = (
    at: Readonly<Record<Eliminate, Cursor>>,
    drain: (group: PoleGroup) => Traced,
  ): Write[] => {
    const right = C.add(applyRow(C, readStencil(at.mass), readStencil(at.field)), FIELD_FLOOR);
    return groups.flatMap((group) => {
      const y = eliminateRow(C, group.read(at.multipliers), C.sub(right, drain(group)), group.read(at.carry));
      return [...group.write(at.carry, y), ...group.write(at.eliminated, y)];
    });
  };

  const solved = (at: Readonly<Record<Substitute, Cursor>>, group: PoleGroup): Traced => {
    const factors = { inversePivot: group.read(at.pivots), ratio: group.read(at.pivots, 1) };
    return substituteRow(C, factors, group.read(at.eliminated), group.read(at.carry));
  };

  const substitute = (
    at: Readonly<Record<Substitute, Cursor>>,
    keep: (group: PoleGroup) => Write[] = () => [],
  ): Write[] => {
    // Every lane adds its share of the direct term.
    const passed = direct ? C.mul(C.mul(readShared(at.constants), 1 / lanes), readShared(at.field)) : C.zero;
    return [
      ...groups.flatMap((group) => [...group.write(at.carry, solved(at, group)), ...keep(group)]),
      ...writeSum(
        at.field,
        total(
          groups.map((group) => solved(at, group)),
          passed,
        ),
      ),
    ];
  };

  const sourceAt = (
    at: Readonly<Record<'air' | 'poles' | 'constants', Cursor>>,
    group: PoleGroup,
    x: Traced,
  ): Traced => sourceOf(poleOf(group, at.poles), at.air.readShared(0), referenceOf(at.constants), x);

  const stencils = { mass: STENCIL_STRIDE, stiffness: STENCIL_STRIDE, air: 1 };
  return {
    factor: () =>
      traceSweep(
        { ...stencils, poles: 0, constants: 0, multipliers: slot, pivots: 2 * slot, carry: 0 },
        (at) => {
          const operator = { mass: readStencil(at.mass), stiffness: readStencil(at.stiffness) };
          const potentials = mapStencil([0, 1, 2], (i) =>
            C.fromReal(potential(symbolic, at.air.readShared(i), referenceOf(at.constants))),
          );
          return groups.flatMap((group) => {
            const previous = { inversePivot: group.read(at.carry), ratio: group.read(at.carry, 1) };
            const row = factorRow(C, poleRow(C, poleOf(group, at.poles), operator, potentials), previous);
            return [
              ...group.write(at.multipliers, row.multiplier),
              ...[at.pivots, at.carry].flatMap((to) => [
                ...group.write(to, row.inversePivot),
                ...group.write(to, row.ratio, 1),
              ]),
            ];
          });
        },
      ),
    eliminate: () => traceSweep(up, (at) => eliminate(at, () => C.zero)),
    substitute: () => traceSweep(down, substitute),
    substituteKeeping: () =>
      traceSweep({ ...down, air: -1, poles: 0, kept: -slot }, (at) =>
        substitute(at, (group) => group.write(at.kept, sourceAt(at, group, solved(at, group)))),
      ),
    eliminateTangent: () =>
      traceSweep({ ...up, airRate: 1, sources: slot }, (at) =>
        eliminate(at, (group) => {
          const driven = mapStencil([0, 1, 2], (i) =>
            C.scale(group.read(at.sources, i), at.airRate.readShared(i)),
          );
          return applyRow(C, readStencil(at.mass), driven);
        }),
      ),
    substituteTaping: () =>
      traceSweep({ ...down, kept: -slot }, (at) =>
        substitute(at, (group) => group.write(at.kept, solved(at, group))),
      ),
    substituteAdjoint: () =>
      traceSweep({ ...down, kept: -slot, products: -slot }, (at) =>
        substitute(at, (group) =>
          group.write(
            at.products,
            C.add(group.read(at.products), C.mul(solved(at, group), group.read(at.kept))),
          ),
        ),
      ),
    sumSources: () =>
      traceSweep({ products: -slot, air: -1, poles: 0, constants: 0, field: -FIELD_STRIDE }, (at) => [
        ...writeSum(
          at.field,
          total(
            groups.map((group) => sourceAt(at, group, group.read(at.products))),
            C.zero,
          ),
        ),
        ...groups.flatMap((group) => group.write(at.products, C.zero)),
      ]),
    screen: () =>
      traceSweep({ field: FIELD_STRIDE, factors: FIELD_STRIDE }, (at) =>
        writeSum(at.field, C.mul(C.mul(readShared(at.factors), 1 / lanes), readShared(at.field))),
      ),
  };
}
