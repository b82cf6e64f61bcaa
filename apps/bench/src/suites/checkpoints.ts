import { isolated } from '../isolate.js';
import { atMost, type Findings, type Settings } from '../results.js';

export async function checkpointsSuite({ quick }: Settings): Promise<Findings> {
  const runs = [];
  for (const rangeKm of quick ? [10] : [15, 150]) {
    const { value, peakMb } = await isolated('longGradient', 1e3 * rangeKm);
    runs.push({ rangeKm, peakMb, ...value });
  }
  return {
    table: {
      columns: ['Range, km', 'Rows', 'Steps', 'Gradient, s', 'Solves', 'Workspace, MB', 'Peak MB'],
      rows: runs.map((run) => [
        run.rangeKm,
        run.rows,
        run.steps,
        run.gradientSeconds,
        run.gradientSeconds / run.solveSeconds,
        run.workspaceMb,
        run.peakMb,
      ]),
    },
    targets: [
      atMost('peak MB of reverse mode on a long path', Math.max(...runs.map(({ peakMb }) => peakMb)), 500),
    ],
    notes: [],
  };
}
