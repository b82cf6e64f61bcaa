import { secondsOf } from '../measure.js';
import { atMost, type Findings, type Settings } from '../results.js';
import { requireAgreement } from '../verify.js';
import { marchOn, PAPER_ROWS, PAPER_STEPS, paperPath } from '../workloads/march.js';
import { timeNative } from '../yardsticks/native.js';
import { plainLoop } from '../yardsticks/plain.js';
import { modelSystem, pairs } from '../yardsticks/system.js';

export async function solveSuite(settings: Settings): Promise<Findings> {
  const path = paperPath();
  const [scalar, simd] = [marchOn(path, 20, 1), marchOn(path, 20, 2)];
  const reference = pairs(simd.reference());
  requireAgreement('The scalar kernel', pairs(scalar.solve()), reference, 1e-8);
  requireAgreement('The SIMD kernel', pairs(simd.solve()), reference, 1e-8);

  const system = modelSystem(PAPER_ROWS, PAPER_STEPS);
  const seconds = await secondsOf(
    { reference: simd.reference, plain: plainLoop(system), scalar: scalar.solve, simd: simd.solve },
    settings,
  );
  const native = timeNative(system, settings.quick ? 0.01 : 0.6);

  const timings = {
    'reference path': seconds.reference,
    'plain JavaScript loop, sweeps only': seconds.plain,
    'compiled, scalar': seconds.scalar,
    'compiled, SIMD': seconds.simd,
    ...(native.seconds && { 'native C, sweeps only': native.seconds }),
  };
  return {
    table: {
      columns: ['Path', 'ms', 'Plain loops'],
      rows: Object.entries(timings).map(([name, time]) => [name, 1e3 * time, time / seconds.plain]),
    },
    targets: [
      atMost('SIMD solve, in plain loops', seconds.simd / seconds.plain, 0.5),
      ...(native.seconds ? [atMost('SIMD solve, in native solves', seconds.simd / native.seconds, 4)] : []),
    ],
    notes: [native.note],
  };
}
