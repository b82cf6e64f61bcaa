// One estimate from those of several kinds of duct, each by its chance.
import { dot, type Vector } from '#internal/optimize';
import { mAt } from 'ductwave/atmosphere';
import { heightWeights } from '../blocks/air/nodes.js';
import type { Draw, Estimate } from '../estimate.js';
import { DUCT_KINDS } from '../problem/kinds.js';
import { indices, total } from '../support/sequences.js';
import type { Tuning } from '../tuning.js';
import { worded } from '../warnings.js';
import type { Weighing } from './conclude.js';
import { evenlyAmong } from './draws.js';

/** `weighing` is absent where nothing was fitted. */
export interface Weighed {
  readonly estimate: Estimate;
  readonly weighing?: Weighing;
}

export const EVEN_CHANCES: Vector = DUCT_KINDS.map(() => 1 / DUCT_KINDS.length);

/** Bayes's rule. Where no kind was fitted the chances stay. */
export function chancesAfter(before: Vector, kinds: readonly Weighed[]): Vector {
  const costs = kinds.map(({ weighing }) => weighing?.cost ?? Infinity);
  const { weighing } = kinds[costs.indexOf(Math.min(...costs))];
  if (!weighing) return before;
  const odds = costs.map(
    (cost, i) => before[i] * Math.exp((weighing.independence * (weighing.cost - cost)) / 2),
  );
  return odds.map((each) => each / total(odds));
}

function onHeights(estimate: Estimate, heightsM: Vector): Estimate & { readonly sigma: Vector } {
  const moved = (m: Vector): Vector =>
    heightsM.map((heightM) => mAt({ heightsM: estimate.heightsM, m }, heightM));
  const air = ({ m, alongPath }: Draw): Draw => ({
    m: moved(m),
    ...(alongPath && { alongPath: alongPath.map((each) => ({ ...each, m: moved(each.m) })) }),
  });
  const { sigma = [], alternatives, draws } = estimate;
  return {
    ...estimate,
    ...air(estimate),
    heightsM,
    sigma: moved(sigma),
    ...(alternatives && { alternatives: alternatives.map(moved) }),
    ...(draws && { draws: draws.map(air) }),
  };
}

/** The likeliest kind's, on the heights of all. Its error bar takes in the others, and those that differ are its alternatives. */
export function mixtureOf(given: readonly Estimate[], chances: Vector, tuning: Tuning): Estimate {
  const heightsM = [...new Set(given.flatMap((each) => each.heightsM))].sort((a, b) => a - b);
  const estimates = given.map((each) => onHeights(each, heightsM));
  const order = indices(chances.length).sort((a, b) => chances[b] - chances[a]);
  const [best, weights] = [estimates[order[0]], heightWeights(heightsM)];
  const gaps = estimates.map(({ m }) => m.map((value, i) => (value - best.m[i]) ** 2));
  const within = Math.max(
    tuning.verdict.distinctSigmas ** 2 *
      dot(
        weights,
        best.sigma.map((sigma) => sigma ** 2),
      ),
    tuning.search.twins.m ** 2,
  );
  const distinct = order.filter((kind) => dot(weights, gaps[kind]) > within);
  const rivals = distinct.filter((kind) => chances[kind] >= tuning.chances.rival);
  const alternatives = [...(best.alternatives ?? []), ...rivals.map((kind) => estimates[kind].m)];
  const agreeing = 1 - total(distinct.map((kind) => chances[kind]));
  const doubt = worded(rivals.length > 0 ? [{ code: 'rival-families' }] : []);
  return {
    ...best,
    status: rivals.length > 0 && ['ok', 'not-converged'].includes(best.status) ? 'ambiguous' : best.status,
    sigma: heightsM.map((_, i) =>
      Math.sqrt(
        dot(
          chances,
          estimates.map(({ sigma }, kind) => sigma[i] ** 2 + gaps[kind][i]),
        ),
      ),
    ),
    ducts: best.ducts.map((duct) => ({ ...duct, probability: agreeing * (duct.probability ?? 1) })),
    families: order.map((kind) => ({ type: DUCT_KINDS[kind], probability: chances[kind] })),
    ...(alternatives.length > 0 && { alternatives }),
    ...(best.draws && {
      draws: evenlyAmong(chances, best.draws.length).map((kind, i, all) => {
        // Each kind's own draws are in order, so its share is taken evenly through them.
        const [first, last] = [all.indexOf(kind), all.lastIndexOf(kind)];
        return (estimates[kind].draws as Draw[])[
          Math.floor(((i - first + 0.5) * all.length) / (last - first + 1))
        ];
      }),
    }),
    warnings: [...best.warnings, ...doubt.warnings],
    warningCodes: [...(best.warningCodes ?? []), ...doubt.warningCodes],
  };
}
