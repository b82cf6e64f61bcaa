// What derivatives.test.ts and derivatives.slow.test.ts share.
import * as autodiff from 'ductwave/autodiff';
import { expect } from 'vitest';
import { expectClose } from '../../algebra/test/close.js';

export const { checkGradient, checkJacobian, derivative, gradient, hessian, jacobian, jvp, over, vjp } =
  autodiff;

export function expectAllClose(actual, expected) {
  expect([actual].flat(3)).toHaveLength([expected].flat(3).length);
  [expected].flat(3).forEach((entry, i) => expectClose([actual].flat(3)[i], entry, 1e-11, 1));
}
