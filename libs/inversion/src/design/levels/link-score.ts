// From what was found of each trial to a link's error and ambiguity, overall and by the true height.
import type { Grid } from '../../grid/grid.js';
import type { Bounds } from '../../scenario.js';
import { evenlySpaced, mean, total } from '../../support/sequences.js';
import type { Finding } from './link-trials.js';
import { LEVEL_DESIGN } from './settings.js';
import type { LinkOutcome, LinkScore } from './types.js';

const scoreOf = (findings: readonly Finding[]): LinkScore => ({
  rmsErrorM: Math.sqrt(mean(findings.map(({ trueM, foundM }) => (foundM - trueM) ** 2))),
  ambiguousShare: mean(findings.map(({ isAmbiguous }) => Number(isAmbiguous))),
  wrongShare: mean(findings.map(({ isWrong }) => Number(isWrong))),
});

const holds = ({ min, max }: Bounds, heightM: number): boolean => heightM >= min && heightM < max;

const joined = (spans: readonly Bounds[]): Bounds[] =>
  spans.reduce<Bounds[]>((runs, span) => {
    const run = runs.at(-1);
    return run?.max === span.min ? runs.with(-1, { min: run.min, max: span.max }) : [...runs, span];
  }, []);

export function outcomeOf({ problem, axes: [{ centres }] }: Grid, findings: readonly Finding[]): LinkOutcome {
  const { min, max } = problem.unknowns[0];
  const edgesM = evenlySpaced(min, max, LEVEL_DESIGN.link.spans);
  const spans = edgesM.slice(1).map((topM, i) => ({ min: edgesM[i], max: topM }));
  const strayChance = ({ trueM, chances }: Finding, span: Bounds): number =>
    total(
      chances.filter((_, i) => holds(span, centres[i]) && Math.abs(centres[i] - trueM) > span.max - span.min),
    );
  return {
    ...scoreOf(findings),
    spans: spans.flatMap((spanM) => {
      const own = findings.filter(({ trueM }) => holds(spanM, trueM));
      const isConfused = (other: Bounds): boolean =>
        mean(own.map((finding) => strayChance(finding, other))) >= problem.tuning.chances.rival;
      return own.length > 0
        ? [{ spanM, trials: own.length, ...scoreOf(own), confusedWithM: joined(spans.filter(isConfused)) }]
        : [];
    }),
  };
}
