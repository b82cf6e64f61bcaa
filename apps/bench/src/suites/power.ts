import { median } from '../clock.js';
import { isolated, type Isolated } from '../isolate.js';
import { atMost, type Findings, type Settings } from '../results.js';
import { linkRecording, type Sweep, sweepRecording, type Timing } from '../workloads/power.js';
import { quickestLoopSeconds } from '../yardsticks/quickest-loop.js';

const LINK_STEPS = 300;
const DUCTS = 5;
const READINGS = 200;
/** Twice the noise. A fit that misses by more has not found the duct, and its time means nothing. */
const WORST_MISFIT_DB = 4;

/** Each duct in a process of its own, so that none inherits another's trials. */
async function sweepTiming(sweep: Sweep, ducts: number): Promise<Isolated<Timing>> {
  const { scenario, series } = sweepRecording(sweep, ducts);
  const runs: Isolated<Timing>[] = [];
  for (const step of series) runs.push(await isolated('invertSweep', { scenario, series: [step] }));
  const middle = (part: keyof Timing): number => median(runs.map(({ value }) => value[part]));
  return {
    value: { seconds: middle('seconds'), misfitDb: middle('misfitDb') },
    peakMb: Math.max(...runs.map(({ peakMb }) => peakMb)),
  };
}

export async function powerSuite({ quick }: Settings): Promise<Findings> {
  const earlierLoopSeconds = quickestLoopSeconds();
  const link = await isolated('followLink', linkRecording(quick ? 3 : LINK_STEPS));
  const runs: (Isolated<Timing> & { name: string })[] = [{ name: "a link's step", ...link }];
  for (const [name, sweep] of [
    ["a ship's run", { kind: 'power', readings: READINGS, isChanging: false }],
    ['clutter', { kind: 'clutter', readings: READINGS, isChanging: false }],
    ['clutter in changing air', { kind: 'clutter', readings: READINGS, isChanging: true }],
    ['a run with ten times the readings', { kind: 'power', readings: 10 * READINGS, isChanging: false }],
  ] as const)
    runs.push({ name, ...(await sweepTiming(sweep, quick ? 1 : DUCTS)) });
  const missed = runs.find(({ value }) => !(value.misfitDb < WORST_MISFIT_DB));
  if (missed)
    throw new Error(`The fit of ${missed.name} misses by ${missed.value.misfitDb} dB, so it is not timed.`);

  const loopSeconds = Math.min(earlierLoopSeconds, quickestLoopSeconds());
  const loops = runs.map(({ value }) => value.seconds / loopSeconds);
  return {
    table: {
      columns: ['Work', 'Seconds', 'Plain loops', 'Misfit, dB', 'Peak MB'],
      rows: runs.map(({ name, value, peakMb }, i) => [name, value.seconds, loops[i], value.misfitDb, peakMb]),
    },
    targets: [
      atMost('seconds to set up a link', link.value.setUpSeconds, 10),
      ...[1, 300, 300, 1000].map((limit, i) => atMost(`${runs[i].name}, in plain loops`, loops[i], limit)),
      atMost('growth of a sweep with ten times the readings', loops[4] / loops[1], 10),
      atMost('peak MB of a link or a sweep', Math.max(...runs.map(({ peakMb }) => peakMb)), 500),
    ],
    notes: [`A plain loop took ${(1e3 * loopSeconds).toFixed(1)} ms.`],
  };
}
