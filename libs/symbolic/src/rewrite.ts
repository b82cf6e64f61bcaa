// Local rewrites, applied as each node is built. None changes a finite result but for the sign of a zero.
// Negations float outward until a sum absorbs them.
import type { BinaryName, UnaryName } from 'ductwave/algebra';
import { constant, isRational, node, precedes, type Expr } from './expr.js';

type Binary = (a: Expr, b: Expr) => Expr;

const is = (e: Expr, value: number): boolean => e.op === 'constant' && e.value === value;
const isOrdinaryConstant = (e: Expr): boolean =>
  e.op === 'constant' && e.value !== 0 && Number.isFinite(e.value);
const commuting = (op: BinaryName, a: Expr, b: Expr): Expr =>
  precedes(b, a) ? node(op, b, a) : node(op, a, b);

function neg(a: Expr): Expr {
  if (a.op === 'constant') return constant(-a.value);
  return a.op === 'neg' ? a.args[0] : node('neg', a);
}

function add(a: Expr, b: Expr): Expr {
  if (is(a, 0)) return b;
  if (is(b, 0)) return a;
  if (b.op === 'neg') return sub(a, b.args[0]);
  if (a.op === 'neg') return sub(b, a.args[0]);
  return mergedBranches(a, b) ?? mergedBranches(b, a) ?? commuting('add', a, b);
}

/** (c ? x : 0) + (c ? 0 : y) is c ? x : y, which is how the chain rule leaves a branch. */
function mergedBranches(a: Expr, b: Expr): Expr | undefined {
  if (a.op !== 'ifLess' || b.op !== 'ifLess') return undefined;
  const [left, right, then, otherwise] = a.args;
  const complementary = b.args[0] === left && b.args[1] === right && is(otherwise, 0) && is(b.args[2], 0);
  return complementary ? ifLess(left, right, then, b.args[3]) : undefined;
}

function sub(a: Expr, b: Expr): Expr {
  if (is(b, 0)) return a;
  if (is(a, 0)) return neg(b);
  if (b.op === 'neg') return add(a, b.args[0]);
  if (a.op === 'neg') return neg(add(a.args[0], b));
  return a === b ? constant(0) : node('sub', a, b);
}

/** Wraps a product or quotient so that the signs of its operands move outside it. */
const signsOutside = (build: Binary): Binary =>
  function signed(a, b): Expr {
    if (a.op === 'neg') return neg(signed(a.args[0], b));
    if (b.op === 'neg') return neg(signed(a, b.args[0]));
    return is(b, -1) ? neg(a) : is(b, 1) ? a : is(a, 0) ? constant(0) : build(a, b);
  };

const mul = signsOutside((a, b) => {
  if (is(b, 0)) return constant(0);
  return is(a, 1) ? b : is(a, -1) ? neg(b) : commuting('mul', a, b);
});

const div = signsOutside((a, b) => (is(a, -1) ? neg(node('div', constant(1), b)) : node('div', a, b)));

/** mask × e as a branch, when the mask is a choice between 1 and 0. */
function masked(mask: Expr, e: Expr): Expr | undefined {
  if (mask.op !== 'ifLess') return undefined;
  const [left, right, ...sides] = mask.args;
  if (!sides.every((side) => is(side, 0) || is(side, 1))) return undefined;
  return ifLess(left, right, is(sides[0], 1) ? e : sides[0], is(sides[1], 1) ? e : sides[1]);
}

// A rational formula is infinite only at a pole, so the plain product serves for two of them.
const strongMul = signsOutside((a, b) => {
  const plain =
    is(b, 0) || isOrdinaryConstant(a) || isOrdinaryConstant(b) || (isRational(a) && isRational(b));
  if (is(a, 1) || is(b, 0)) return mul(a, b);
  return masked(a, b) ?? masked(b, a) ?? (plain ? mul(a, b) : commuting('strongMul', a, b));
});

const strongDiv = signsOutside((a, b) =>
  isOrdinaryConstant(a) || isOrdinaryConstant(b) ? div(a, b) : node('strongDiv', a, b),
);

export function ifLess(a: Expr, b: Expr, then: Expr, otherwise: Expr): Expr {
  if (a.op === 'constant' && b.op === 'constant') return a.value < b.value ? then : otherwise;
  // A test of a mask is the test that made the mask.
  if (a.op === 'constant' && b.op === 'ifLess' && b.args.slice(2).every(({ op }) => op === 'constant'))
    return ifLess(
      b.args[0],
      b.args[1],
      ifLess(a, b.args[2], then, otherwise),
      ifLess(a, b.args[3], then, otherwise),
    );
  if (then.op === 'ifLess' && then.args[0] === a && then.args[1] === b)
    return ifLess(a, b, then.args[2], otherwise);
  if (otherwise.op === 'ifLess' && otherwise.args[0] === a && otherwise.args[1] === b)
    return ifLess(a, b, then, otherwise.args[3]);
  return then === otherwise || a === b ? otherwise : node('ifLess', a, b, then, otherwise);
}

export const unaryRewrites: Partial<Record<UnaryName, (a: Expr) => Expr>> = {
  neg,
  abs2: (a) => mul(a, a),
  arg: (a) => node('atan2', constant(0), a),
  conj: (a) => a,
  re: (a) => a,
  im: () => constant(0),
};

export const binaryRewrites: Partial<Record<BinaryName, Binary>> = {
  add,
  sub,
  mul,
  div,
  strongMul,
  strongDiv,
  pow: (a, b) => (is(b, 0) ? constant(1) : is(b, 1) ? a : node('pow', a, b)),
};
