import type { Profile } from 'ductwave/atmosphere';
import { readProfiles, type Timed } from 'ductwave/formats';
import type { SimulatedStep } from 'ductwave/report';
import type { OutputOptions } from '../arguments.js';
import { badInput, unwrap } from '../io/errors.js';
import { loadScenario, readInput } from '../io/input-file.js';
import { checkOutputs, writeAtomically } from '../io/output-file.js';
import { startProgress } from '../io/progress.js';
import { reachesNoOne, stepWriter } from '../io/results.js';
import { atomicSeries } from '../io/series-file.js';
import { warn, warningsSoFar } from '../io/terminal.js';
import { prepareCoverage, type CoverageOptions } from './coverage.js';
import { fieldSolver, type Field } from './fields.js';
import { fieldViews } from './views.js';

interface SimulateOptions extends OutputOptions, CoverageOptions {
  readonly profiles?: string;
  readonly snr?: number;
  readonly seed?: number;
}

function loadSeries(path: string): readonly (Timed & { readonly profile: Profile })[] {
  const { profiles, warnings } = unwrap(readProfiles(readInput(path)));
  warn(...warnings);
  return profiles;
}

async function noiseFor({ snr, seed }: SimulateOptions): Promise<(field: Field) => Field> {
  if (snr !== undefined) return (await import('./noise.js')).noiseSource(snr, seed ?? 1);
  if (seed !== undefined) throw badInput('--seed chooses the noise that --snr adds. Give --snr too.');
  return (field) => field;
}

export async function runSimulate(path: string, options: SimulateOptions): Promise<void> {
  const given = loadScenario(path);
  const series = options.profiles === undefined ? undefined : loadSeries(options.profiles);
  const times = series ?? [{ time: 0, label: 0, profile: given.profile }];
  const scenario = { ...given, profile: times[0].profile };
  const withNoise = await noiseFor(options);
  const computeCoverage = await prepareCoverage(scenario, options);
  checkOutputs(options.out, options.report, ...(options.coverage ?? []));

  const solve = fieldSolver(scenario);
  const file = options.out ? atomicSeries(options.out) : undefined;
  const views = fieldViews(
    series?.map(({ label }) => label),
    Boolean(scenario.otherFrequenciesHz?.length),
  );
  const write = stepWriter(views, options, file);
  const reported: (SimulatedStep & Field)[] = [];
  const progress = await startProgress('profiles', times.length);
  try {
    for (const { time, label, profile } of times) {
      if (reachesNoOne(options)) break;
      const fields = solve(profile, series ? `${path}, time ${label}` : path).map(withNoise);
      for (const { warnings } of fields) warn(...warnings);
      await write({ label, fields });
      if (options.report) reported.push({ time, profile, ...fields[0] });
      progress.advance();
    }
  } catch (error) {
    file?.close(false);
    throw error;
  } finally {
    progress.stop();
  }
  file?.close(true);

  const coverage = computeCoverage?.();
  if (!options.report) return;
  const { simulationReport } = await import('ductwave/report');
  const html = simulationReport({
    subject: series ? `${path} and ${options.profiles}` : path,
    scene: scenario,
    steps: reported,
    coverage,
    mesh: reported[0].mesh,
    dated: typeof times[0].label === 'string',
    warnings: warningsSoFar(),
  });
  writeAtomically(options.report, html);
}
