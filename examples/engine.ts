// Five functions from different fields, each written once over Scalar. Run: npx tsx examples/engine.ts
import { branch, complex, dot, real, type Scalar, sum } from 'ductwave/algebra';
import { checkGradient, gradient, type ScalarFunction } from 'ductwave/autodiff';

/** Statistics: the negative log-likelihood of a normal sample. */
const likelihood: ScalarFunction = (S, [mean, deviation]) => {
  const { add, sub, mul, div, log, abs2 } = S;
  const surprise = (x: number) => add(log(deviation), mul(0.5, abs2(div(sub(x, mean), deviation))));
  return sum(S, [4.2, 5.1, 3.8, 4.9].map(surprise));
};

/** Chemistry: the Lennard-Jones energy of three atoms in a plane. */
const clusterEnergy: ScalarFunction = (S, xy) => {
  const { sub, mul, pow, hypot } = S;
  const pairEnergy = ([i, j]: number[]) => {
    const distance = hypot(sub(xy[2 * i], xy[2 * j]), sub(xy[2 * i + 1], xy[2 * j + 1]));
    return mul(4, sub(pow(distance, -12), pow(distance, -6)));
  };
  const pairs = [
    [0, 1],
    [0, 2],
    [1, 2],
  ];
  return sum(S, pairs.map(pairEnergy));
};

/** Electronics: the current through a series RLC circuit at 1 V, in complex arithmetic. */
const currentA: ScalarFunction = (S, [ohms, henries, farads]) => {
  const C = complex(S);
  const s = C.make(0, 2 * Math.PI * 50);
  const impedance = sum(C, [C.fromReal(ohms), C.scale(s, henries), C.div(1, C.scale(s, farads))]);
  return C.abs(C.div(1, impedance)).re;
};

/** Mechanics: a damped pendulum's angle after two seconds, through the steps of its integrator. */
const finalAngle: ScalarFunction = ({ add, sub, mul, div, sin, zero }, [startAngle, lengthM, damping]) => {
  const stepS = 0.01;
  let [angle, speed] = [startAngle, zero];
  for (let step = 0; step < 200; step++) {
    const slowing = add(mul(div(9.81, lengthM), sin(angle)), mul(damping, speed));
    speed = sub(speed, mul(stepS, slowing));
    angle = add(angle, mul(stepS, speed));
  }
  return angle;
};

function huber<A>(S: Scalar<A>, residual: A): A {
  const [quadratic, linear] = [() => S.mul(0.5, S.abs2(residual)), () => S.sub(S.abs(residual), 0.5)];
  return branch(S, S.abs(residual), 1, quadratic, linear);
}

/** Regression: a line's robust loss, with a branch that can be compiled. */
const lineLoss: ScalarFunction = (S, line) => {
  const losses = [0.1, 0.9, 2.2, 9].map((y, x) => huber(S, S.sub(dot(S, line, [1, x]), y)));
  return sum(S, losses);
};

const cases: Record<string, [ScalarFunction, number[]]> = {
  likelihood: [likelihood, [4, 1]],
  clusterEnergy: [clusterEnergy, [0, 0, 1.1, 0, 0.5, 1]],
  currentA: [currentA, [10, 0.1, 2e-4]],
  finalAngle: [finalAngle, [0.5, 1, 0.2]],
  lineLoss: [lineLoss, [0, 1]],
};

for (const [name, [f, x]] of Object.entries(cases)) {
  const [value, ...slopes] = [f(real, x), ...gradient(f, x)].map((figure) => figure.toPrecision(4));
  console.log(`${name} = ${value}, gradient [${slopes.join(', ')}]: ${checkGradient(f, x).verdict}`);
}
