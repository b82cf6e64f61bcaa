import { besselI0, besselI1e, complex, erf, erfc, lgamma, logSumExp, real } from 'ductwave/algebra';
import { expect, test } from 'vitest';

const C = complex(real);

test.each(
  Object.entries({ lgamma, erf, erfc, besselI0, besselI1e, logSumExp: (S, z) => logSumExp(S, [z, 1]) }),
)('%s refuses a complex argument in its own name, with a remedy that is open to its caller', (name, f) => {
  expect(() => f(C, C.make(1, 2))).toThrow(new RegExp(`^${name} takes real arguments only.*defineFunction`));
});
