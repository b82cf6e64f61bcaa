import { forecaster, wasFitted, type Scenario } from 'ductwave/inversion';
import { frequenciesOf } from '#internal/inversion';
import { badInput, unwrap } from '../../../common/src/errors.js';
import { loadScenario } from '../../../common/src/host.js';
import { terminalHost } from '../io/input-file.js';
import { checkOutputs } from '../io/output-file.js';
import { reachesNoOne, stepWriter } from '../io/results.js';
import { atomicSeries, growingSeries } from '../io/series-file.js';
import { warn } from '../io/terminal.js';
import { atFrequency } from '../../../common/src/solves.js';
import type { ForecastOptions } from './options.js';
import { openLines } from './lines.js';
import { forecastMaps } from './maps.js';
import { placesOf } from './places.js';
import { startReport } from './report.js';
import { chosenResults, type Result } from './results.js';
import { forecastViews, type LabelledStep } from './views.js';

function stepForecaster(scenario: Scenario): (result: Result) => LabelledStep {
  const channels = frequenciesOf(scenario).map((frequencyHz) => ({
    frequencyHz,
    forecast: forecaster(atFrequency(scenario, frequencyHz)),
  }));
  return ({ label, place, estimate }) => ({
    label,
    status: estimate.status,
    forecasts: channels.map(({ frequencyHz, forecast }) => {
      const { samples, warnings } = unwrap(forecast(estimate), place);
      warn(...warnings);
      return { frequencyHz, samples };
    }),
  });
}

export async function runForecast(
  scenarioPath: string,
  resultsPath: string,
  options: ForecastOptions,
): Promise<void> {
  const given = loadScenario(terminalHost, scenarioPath);
  const { receivers, grid } = await placesOf(scenarioPath, given, options);
  const scenario = { ...given, receivers };
  const source = openLines(resultsPath);
  checkOutputs(options.out, options.report, options.coverage);

  const file = options.out ? (source.isLive ? growingSeries : atomicSeries)(options.out) : undefined;
  const write = stepWriter(forecastViews(scenario), options, file);
  const forecastFrom = stepForecaster(scenario);
  const report = options.report
    ? startReport(options.report, `${scenarioPath} and ${source.name}`, given)
    : undefined;
  // A step that was asked for by name is refused, and not passed over.
  const isOneStep = options.last || options.time !== undefined;
  let latest: Result | undefined;
  let [count, skipped, isComplete] = [0, 0, false];
  try {
    for await (const result of chosenResults(source, options)) {
      if (!isOneStep && !wasFitted(result.estimate)) {
        if (skipped++ === 0)
          warn(
            `Steps at which no profile was fitted have no forecast. The first is at time ${result.label}.`,
          );
        continue;
      }
      const step = forecastFrom(result);
      [latest, count] = [result, count + 1];
      await write(step);
      report?.add(step);
      if (!grid && reachesNoOne(options)) break;
    }
    isComplete = true;
  } finally {
    file?.close(isComplete);
  }
  if (!latest)
    throw badInput(
      `${source.name}: no profile was fitted at any step, so there is no forecast. See the warnings of track or invert.`,
    );
  if (skipped > 0)
    warn(
      `Time steps with no forecast: ${skipped} of ${count + skipped}. The last forecast is from time ${latest.label}.`,
    );

  const coverage = grid && forecastMaps(scenario, latest, grid, options.coverage);
  await report?.write(coverage);
}
