import { secondsOf } from '../measure.js';
import { atMost, type Findings, type Settings } from '../results.js';
import { marchOn, PAPER_ROWS, PAPER_STEPS, paperPath } from '../workloads/march.js';

const FACTOR = 10;
/** Growth counts as linear up to half as much again, since a larger mesh falls out of the nearer caches. */
const LINEAR = 1.5 * FACTOR;

export async function growthSuite(settings: Settings): Promise<Findings> {
  const path = paperPath();
  const { plan } = path;
  const [base, rows, steps] = [{}, { dzM: plan.dzM / FACTOR }, { dxM: plan.dxM / FACTOR }].map((change) =>
    marchOn({ ...path, plan: { ...plan, ...change } }, 20),
  );
  const timeOf = (work: 'solve' | 'reverse'): Promise<Record<'base' | 'rows' | 'steps', number>> =>
    secondsOf({ base: base[work], rows: rows[work], steps: steps[work] }, settings);
  const [solve, reverse] = [await timeOf('solve'), await timeOf('reverse')];

  const sizes = [
    ['base', PAPER_ROWS, PAPER_STEPS],
    ['rows', FACTOR * PAPER_ROWS, PAPER_STEPS],
    ['steps', PAPER_ROWS, FACTOR * PAPER_STEPS],
  ] as const;
  return {
    table: {
      columns: ['Rows', 'Steps', 'Solve, ms', 'Reverse gradient, ms'],
      rows: sizes.map(([mesh, ...counts]) => [...counts, 1e3 * solve[mesh], 1e3 * reverse[mesh]]),
    },
    targets: (['rows', 'steps'] as const).flatMap((mesh) => [
      atMost(`growth of a solve at ten times the ${mesh}`, solve[mesh] / solve.base, LINEAR),
      atMost(`growth of a gradient at ten times the ${mesh}`, reverse[mesh] / reverse.base, LINEAR),
    ]),
    notes: [],
  };
}
