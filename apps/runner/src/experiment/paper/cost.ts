import { mAt } from 'ductwave/atmosphere';
import type { Scenario } from 'ductwave/inversion';
import { planMesh, type Mesh } from 'ductwave/propagation';
import { createTunedPropagator } from '#internal/propagation';
import { unwrap } from '../../../../common/src/errors.js';
import type { Figures } from './published.js';

const TIMING_MS = 150;
const LEAST_RUNS = 9;

/** The median time of one call. The slow first calls, before the code is optimised, fall in the upper half. */
function medianS(action: () => unknown): number {
  const timesMs: number[] = [];
  const endMs = performance.now() + TIMING_MS;
  while (timesMs.length < LEAST_RUNS || performance.now() < endMs) {
    const startMs = performance.now();
    action();
    timesMs.push(performance.now() - startMs);
  }
  return timesMs.sort((a, b) => a - b)[timesMs.length >> 1] / 1000;
}

/** Times a solve, and a solve with its reverse-mode gradient in the nodes' M, on one mesh. */
export function costOn(scenario: Scenario, mesh: Mesh): Pick<Figures, 'solveS' | 'gradientS' | 'memoryMb'> {
  const scene = { ...scenario, mesh };
  const knotsM = scenario.inversion?.nodesM ?? [];
  const propagator = unwrap(createTunedPropagator(scene, unwrap(planMesh(scene)).plan, knotsM, {}));
  const conditions = { m: knotsM.map((heightM) => mAt(scenario.profile, heightM)) };
  return {
    solveS: medianS(() => unwrap(propagator.field(conditions))),
    gradientS: medianS(() => unwrap(propagator.gradient(conditions, (field) => field))),
    memoryMb: propagator.workspaceBytes() / 2 ** 20,
  };
}
