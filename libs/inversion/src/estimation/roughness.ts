import type { Problem } from '../problem/problem.js';
import { perOwner } from '../support/cache.js';
import { compileFormula, type CompiledFormula } from '../maps/formula.js';
import { REGULARIZERS } from './regularizers.js';

/**
 * The scenario's regularizer, as terms in all the unknowns. A shape with a few named parameters needs no
 * smoothing, so it has none unless the user asks.
 */
export const roughnessOf = perOwner(
  ({ scenario, profiles, unknowns, heightsM, m }: Problem): CompiledFormula => {
    const name = scenario.inversion?.regularizer;
    return compileFormula(
      (S, x) =>
        profiles.isNamed && name === undefined
          ? []
          : REGULARIZERS[name ?? 'first-difference'](S, heightsM, m.over(S, x)),
      { inputs: unknowns.length },
    );
  },
);
