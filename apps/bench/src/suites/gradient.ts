import { secondsOf } from '../measure.js';
import { atMost, type Findings, type Settings } from '../results.js';
import { requireAgreement } from '../verify.js';
import { marchOn, paperPath, type Path } from '../workloads/march.js';

const PARAMETER_COUNTS = [1, 2, 3, 5, 10, 20, 50, 100, 200];
const QUICK_COUNTS = [1, 20];
const METHODS = ['differences', 'forward', 'reverse'] as const;

type ByMethod = Readonly<Record<(typeof METHODS)[number], number>>;

interface Cost {
  readonly parameters: number;
  readonly solves: ByMethod;
  readonly workspaceMb: readonly number[];
}

async function costAt(path: Path, parameters: number, settings: Settings): Promise<Cost> {
  // A propagator for each method, so that each workspace is that method's own.
  const marches = METHODS.map(() => marchOn(path, parameters));
  const [differences, forward, reverse] = METHODS.map((method, i) => marches[i][method]);
  requireAgreement('Forward mode', forward(), reverse(), 1e-8);
  requireAgreement('The finite-difference gradient', differences(), reverse(), 1e-3);
  const { solve, ...seconds } = await secondsOf(
    { differences, forward, solve: marches[0].solve, reverse },
    settings,
  );
  return {
    parameters,
    solves: {
      differences: seconds.differences / solve,
      forward: seconds.forward / solve,
      reverse: seconds.reverse / solve,
    },
    workspaceMb: marches.map((march) => march.workspaceMb()),
  };
}

function crossover(costs: readonly Cost[], rival: 'differences' | 'forward', name: string): string {
  const from = costs[costs.findLastIndex(({ solves }) => solves[rival] <= solves.reverse) + 1];
  return from
    ? `Reverse mode is cheaper than ${name} from a parameter count of ${from.parameters}.`
    : `Reverse mode does not overtake ${name}.`;
}

export async function gradientSuite(settings: Settings): Promise<Findings> {
  const path = paperPath();
  const costs: Cost[] = [];
  for (const count of settings.quick ? QUICK_COUNTS : PARAMETER_COUNTS)
    costs.push(await costAt(path, count, settings));
  const twenty = costs.find(({ parameters }) => parameters === 20) as Cost;
  return {
    table: {
      columns: [
        'Parameters',
        ...['solves', 'MB'].flatMap((unit) =>
          ['Differences', 'Forward', 'Reverse'].map((name) => `${name}, ${unit}`),
        ),
      ],
      rows: costs.map(({ parameters, solves, workspaceMb }) => [
        parameters,
        ...METHODS.map((method) => solves[method]),
        ...workspaceMb,
      ]),
    },
    targets: [
      atMost('20 tangents, in solves', twenty.solves.forward, 25),
      atMost(
        'value and reverse gradient at the dearest count, in solves',
        Math.max(...costs.map(({ solves }) => solves.reverse)),
        2.5,
      ),
    ],
    notes: [
      crossover(costs, 'forward', 'forward mode'),
      crossover(costs, 'differences', 'finite differences'),
    ],
    chart: {
      xLabel: 'Parameters',
      yLabel: 'Cost of value and gradient, in solves',
      points: METHODS.flatMap((line) =>
        costs.map(({ parameters, solves }) => ({ line, x: parameters, y: solves[line] })),
      ),
    },
  };
}
