// Decibels forgive a mesh much that phases do not, so a search's cheaper meshes are made from the checked one, unchecked.
import { createPropagator, type Propagator, type Receiver } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import type { Layering, Path } from './paths.js';

export interface Coarseness {
  readonly dzFactor: number;
  /** Of a step. Receivers that stand closer are moved to common ranges this far apart, and stop cutting the steps short. */
  readonly spacingShare: number;
  /** Of its range: the furthest that a receiver is moved. */
  readonly furthestShare: number;
}

function gathered(
  receivers: readonly Receiver[],
  spacingM: number,
  furthestShare: number,
): readonly Receiver[] {
  const moved = receivers.map(({ rangeM, heightM }) => {
    const commonM = spacingM * Math.round(rangeM / spacingM);
    return { rangeM: Math.abs(commonM - rangeM) <= furthestShare * rangeM ? commonM : rangeM, heightM };
  });
  const stopsOf = (all: readonly Receiver[]): number => new Set(all.map(({ rangeM }) => rangeM)).size;
  return stopsOf(moved) < 0.8 * stopsOf(receivers) ? moved : receivers;
}

export function coarsePath(
  path: Path,
  { knotsM, stationsM }: Omit<Layering, 'inLevels'>,
  coarseness: Coarseness,
): Path {
  const { dzFactor, spacingShare, furthestShare } = coarseness;
  const endM = path.scene.receivers.reduce((most, { rangeM }) => Math.max(most, rangeM), 0);
  const spacingM = endM / Math.ceil(endM / (spacingShare * path.plan.dxM));
  const scene = { ...path.scene, receivers: gathered(path.scene.receivers, spacingM, furthestShare) };
  const plan = { ...path.plan, dzM: dzFactor * path.plan.dzM };
  return E.match(
    () => path,
    (propagator: Propagator) => ({ ...path, scene, plan, propagator }),
  )(createPropagator(scene, plan, knotsM, stationsM));
}
