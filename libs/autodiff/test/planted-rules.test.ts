// Shows that the verification bites: each entry of the table of slopes is spoiled in turn.
import { binaryNames, unaryNames } from '#internal/algebra';
import { checkJacobian } from 'ductwave/autodiff';
import { complex, dual, real } from 'ductwave/algebra';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { binarySlopes, projections, unarySlopes } from '../../algebra/src/slopes.js';
import { NOT_HOLOMORPHIC } from './modes.js';

afterEach(() => vi.restoreAllMocks());

const FAULTS = [
  ['off by 1 in 10,000', (S, slope) => S.mul(slope, 1.0001)],
  ['of the wrong sign', (S, slope) => S.neg(slope)],
  ['missing', () => 0],
];

function plant(table, key, fault) {
  const original = table[key];
  vi.spyOn(table, key).mockImplementation((S, ...operands) => fault(S, original(S, ...operands)));
}

/** Over complex values, where arg and im have slopes too. */
function checkInThePlane(name) {
  const C = complex(real);
  const parts = ({ re, im }) => [re, im];
  const jvp = (x, direction) => {
    const D = dual(C);
    return parts(D.tangent(D[name](D.make(C.make(...x), C.make(...direction)))));
  };
  return checkJacobian({ value: (x) => parts(C[name](C.make(...x))), jvp }, [-0.6, 0.4]);
}

describe.each(FAULTS)('a slope that is %s', (_, fault) => {
  test.each(unaryNames)('is caught in %s', (name) => {
    const checks = [() => checkInThePlane(name)];
    if (name !== 'arg' && name !== 'im') {
      checks.push(() => checkJacobian((S, [x]) => [S[name](x)], [name === 'acosh' ? 1.6 : 0.6]));
    }
    for (const check of checks) expect(check().verdict).toBe('right');
    plant(unarySlopes, name, fault);
    for (const check of checks) expect(check().verdict).toBe('wrong');
  });

  test.each(
    binaryNames.flatMap((name) => [
      [name, 'first', 0],
      [name, 'second', 1],
    ]),
  )('is caught in %s, and laid to its %s argument', (name, partial, input) => {
    const secondIsSmaller = (name === 'min') === (input === 1);
    const check = () =>
      checkJacobian((S, [a, b]) => [S[name](a, b)], secondIsSmaller ? [1.3, 0.6] : [0.6, 1.3]);
    expect(check().verdict).toBe('right');
    plant(binarySlopes[name], partial, fault);
    expect(check()).toMatchObject({ verdict: 'wrong', worst: { input } });
  });
});

test.each(NOT_HOLOMORPHIC)('treating %s as holomorphic is caught', (name) => {
  vi.spyOn(projections, name, 'get').mockReturnValue(undefined);
  expect(checkInThePlane(name).verdict).toBe('wrong');
});
