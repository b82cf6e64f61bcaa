// The antenna height and tilt that give a receiver the strongest signal, by reverse-mode gradients.
import type { Complex, Scalar } from 'ductwave/algebra';
import { shapeProfile } from 'ductwave/atmosphere';
import { valueAndGradient } from 'ductwave/autodiff';
import { lbfgsb } from 'ductwave/optimize';
import { createPropagator, planMesh, simulate, type Scene } from 'ductwave/propagation';
import { orThrow } from './support/files.js';

const scene: Scene = {
  source: { frequencyHz: 5e9, heightM: 25, beamWidthDeg: 1, tiltDeg: 0.3, polarization: 'H' },
  ground: 'sea',
  receivers: [{ rangeM: 30_000, heightM: 12 }],
  profile: shapeProfile({ shape: 'surface', thicknessM: 40, deficit: 10 }),
};
const box = { lower: [5, -0.5], upper: [35, 0.5] };
const aimed = ([heightM, tiltDeg]: readonly number[]): Scene => ({
  ...scene,
  source: { ...scene.source, heightM, tiltDeg },
});

// One mesh must serve the whole box, or the objective would jump.
const { plan } = orThrow(planMesh(scene, { variants: [aimed(box.lower), aimed(box.upper)] }));
const propagator = orThrow(createPropagator(scene, plan, scene.profile.heightsM));

const weakness = <A>(S: Scalar<A>, [re, im]: readonly A[]): A => S.neg(S.log(S.hypot(re, im)));
const weaknessOf = ([{ re, im }]: readonly Complex[]) => valueAndGradient(weakness, [re, im]);

function objective(x: readonly number[]) {
  const { field, gradient } = orThrow(
    propagator.gradient({ m: scene.profile.m, antenna: aimed(x).source }, (found) => {
      const [re, im] = weaknessOf(found).gradient;
      return [{ re, im }];
    }),
  );
  const { heightM = 0, tiltDeg = 0 } = gradient.antenna ?? {};
  return { value: weaknessOf(field).value, gradient: [heightM, tiltDeg] };
}

// The signal has a lobe every few metres, so the search starts from several heights.
const best = [7, 13, 19, 25, 31]
  .map((heightM) => orThrow(lbfgsb(objective, [heightM, 0], { ...box, valueTolerance: 1e-7 })))
  .reduce((a, b) => (b.value < a.value ? b : a));

for (const [label, x] of Object.entries({
  before: [scene.source.heightM, scene.source.tiltDeg],
  after: best.x,
})) {
  const [{ lossDb }] = orThrow(simulate(aimed(x))).samples;
  console.log(
    `${label}: height ${x[0].toFixed(2)} m, tilt ${x[1].toFixed(3)}°, path loss ${lossDb.toFixed(1)} dB`,
  );
}
