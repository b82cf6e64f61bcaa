import type { Scalar } from 'ductwave/algebra';
import type { Parameter, ProfileFamily } from '../../../scenario.js';
import type { Vector } from '#internal/optimize';

/** What every family is built on. */
export interface Frame {
  /** Ascending from 0 to the top node. */
  readonly nodesM: Vector;
  /** The scenario's M at the top node, where every family is held. */
  readonly mAtTop: number;
}

export const unbounded = (name: string, start: number, scale: number): Parameter => ({
  name,
  start,
  scale,
  min: -Infinity,
  max: Infinity,
});

/** Shifts the family's profiles to meet the scenario's at the top: the readings cannot tell such a shift. */
export const heldAtTop = ({ mAtTop }: Frame, family: ProfileFamily): ProfileFamily => ({
  ...family,
  m: <A>(S: Scalar<A>, parameters: readonly A[]): A[] => {
    const m = family.m(S, parameters);
    return m.map((value) => S.add(S.sub(value, m[m.length - 1]), mAtTop));
  },
});

/** A large change of the air at one height, in M units. */
export const M_SCALE = 10;

export const labelOf = (heightM: number): string => `${Number(heightM.toPrecision(6))} m`;
