import type { TimedProfile } from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
import type { SimulatedStep } from 'ductwave/report';
import { sceneAt } from '#internal/propagation';
import { isDateLabel } from '#internal/formats';
import type { OutputOptions, ReceiverOptions } from '../arguments.js';
import { badInput } from '../../../common/src/errors.js';
import { terminalHost } from '../io/input-file.js';
import { checkOutputs, writeAtomically } from '../io/output-file.js';
import { atClutterPatches, loadPlacedScenario } from '../io/placed-scenario.js';
import { type BulkOptions, loadProfiles } from '../../../common/src/profile-file.js';
import { startProgress } from '../io/progress.js';
import { reachesNoOne, stepWriter } from '../io/results.js';
import { atomicSeries } from '../io/series-file.js';
import { warn, warningsSoFar } from '../io/terminal.js';
import { prepareCoverage, type CoverageOptions } from './coverage.js';
import type { Field } from '../../../common/src/fields.js';
import { checkRecording, recorderFor, type RecordingOptions } from './recording.js';
import { fieldsOnAllCores } from './schedule.js';
import { fieldsForStatistics, startTally } from './statistics.js';
import { fieldViews } from './views.js';

interface SimulateOptions
  extends OutputOptions, CoverageOptions, BulkOptions, ReceiverOptions, RecordingOptions {
  readonly statistics?: boolean;
  readonly profiles?: string;
}

function timesOf(scenario: Scenario, options: SimulateOptions): readonly TimedProfile[] {
  if (options.profiles !== undefined) return loadProfiles(terminalHost, options.profiles, options).profiles;
  const { statistics, under, windHeight, airHeight, elevation, column } = options;
  if (statistics || (under ?? windHeight ?? airHeight ?? elevation ?? column) !== undefined)
    throw badInput(
      '--statistics, --column, --elevation, --under, --wind-height and --air-height are for a series. Give --profiles too.',
    );
  return [{ time: 0, label: 0, profile: scenario.profile }];
}

export async function runSimulate(path: string, options: SimulateOptions): Promise<void> {
  const placed = loadPlacedScenario(path, options.at);
  checkRecording(path, placed, options);
  if (options.statistics && !options.out && (options.readings ?? 'field') !== 'field')
    throw badInput(
      '--statistics are of the total loss, whatever --readings says. Drop one of the two, or add --out.',
    );
  const given = options.readings === 'clutter' ? atClutterPatches(placed) : placed;
  const times = timesOf(given, options);
  const isSeries = options.profiles !== undefined;
  const scenario = sceneAt(given, times[0].profile, times[0]);
  const record = await recorderFor(given, options);
  const computeCoverage = await prepareCoverage(scenario, options);
  checkOutputs(options.out, options.report, ...(options.coverage ?? []));

  const file = options.out ? atomicSeries(options.out) : undefined;
  const views = fieldViews(given, isSeries ? times.map(({ label }) => label) : undefined, options);
  const placeOf = ({ label }: TimedProfile): string => (isSeries ? `${path}, time ${label}` : path);
  const tally = options.statistics ? startTally(times) : undefined;
  const solve = options.statistics ? fieldsForStatistics : fieldsOnAllCores;
  const write = stepWriter(tally ? { ...views, table: () => '', json: () => [] } : views, options, file);
  const reported: (SimulatedStep & Pick<Field, 'mesh'>)[] = [];
  const progress = await startProgress('profiles', times.length);
  try {
    for await (const [{ time, label, profile }, clean] of solve(given, times, placeOf)) {
      const fields = clean.map(record);
      for (const { warnings } of fields) warn(...warnings);
      tally?.add(fields);
      if (!tally || file) await write({ label, fields });
      if (options.report) reported.push({ time, profile, samples: fields[0].samples, mesh: fields[0].mesh });
      progress.advance();
      if (reachesNoOne(options)) break;
    }
  } catch (error) {
    file?.close(false);
    throw error;
  } finally {
    progress.stop();
  }
  file?.close(true);
  await tally?.print(options.json);

  const coverage = computeCoverage?.();
  if (!options.report) return;
  const { simulationReport } = await import('ductwave/report');
  const html = simulationReport({
    subject: isSeries ? `${path} and ${options.profiles}` : path,
    scene: scenario,
    steps: reported,
    coverage,
    mesh: reported[0].mesh,
    dated: isDateLabel(times[0].label),
    warnings: warningsSoFar(),
  });
  writeAtomically(options.report, html);
}
