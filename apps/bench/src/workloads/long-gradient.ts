import { dot, real } from 'ductwave/algebra';
import { planMesh, type Scene } from 'ductwave/propagation';
import { timed } from '../clock.js';
import { orStop, requireAgreement } from '../verify.js';
import { marchOn, paperPath } from './march.js';

export interface LongGradient {
  readonly rows: number;
  readonly steps: number;
  readonly solveSeconds: number;
  readonly gradientSeconds: number;
  readonly workspaceMb: number;
}

/** One reverse gradient in 200 parameters, with the paper's steps, under a top four times as high. */
export function differentiateLongPath(rangeM: number): LongGradient {
  const paper = paperPath().scene;
  const receivers = paper.receivers.map(({ heightM }) => ({ rangeM, heightM: 5 * heightM }));
  const scene: Scene = { ...paper, receivers, mesh: { ...paper.mesh, topM: 1000 } };
  const { plan } = orStop(planMesh(scene));
  const rates = Array.from({ length: 200 }, (_, i) => Math.sin(i * i));
  const march = marchOn({ scene, plan, topKnotM: 800 }, rates.length);
  const slope = march.slopeAlong(rates);
  // The first call compiles the sweeps and grows the workspace.
  march.reverse();
  const [solve, gradient] = [timed(march.solve), timed(march.reverse)];
  requireAgreement('The checkpointed gradient', [dot(real, gradient.value, rates)], [slope], 1e-6);
  return {
    rows: Math.round(plan.topM / plan.dzM),
    steps: Math.round(rangeM / plan.dxM),
    solveSeconds: solve.seconds,
    gradientSeconds: gradient.seconds,
    workspaceMb: march.workspaceMb(),
  };
}
