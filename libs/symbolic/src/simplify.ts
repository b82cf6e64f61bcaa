import { dual } from 'ductwave/algebra';
import { interpret } from './evaluate.js';
import { type Expr, variable } from './expr.js';
import { normalForm, sumExpr } from './normal-form.js';
import { symbolic } from './symbolic.js';

/** Collects like terms and like factors. It reorders arithmetic, and cancels x/x even where x is 0. */
export const simplify = (expr: Expr): Expr => sumExpr(normalForm(expr));

/** The simplified derivative by each named variable in turn: the formula, run over duals of formulas. */
export const differentiate = (expr: Expr, ...names: readonly string[]): Expr =>
  names.reduce((formula, by) => {
    const D = dual(symbolic);
    return simplify(
      D.tangent(
        interpret(D, formula, (name) => (name === by ? D.make(variable(name), 1) : D.lift(variable(name)))),
      ),
    );
  }, expr);
