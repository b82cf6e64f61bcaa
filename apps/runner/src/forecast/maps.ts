import { forecastCoverage, type ForecastCoverage, type Scenario } from 'ductwave/inversion';
import type { CoverageGrid } from 'ductwave/propagation';
import { frequenciesOf } from '#internal/inversion';
import { unwrap } from '../../../common/src/errors.js';
import { atomicSeries } from '../io/series-file.js';
import { warn } from '../io/terminal.js';
import { atFrequency } from '../../../common/src/solves.js';
import type { Result } from './results.js';
import { mapCsv } from './views.js';

/** Writes the map at each frequency to `path`, if there is one, and returns that at the source's. */
export function forecastMaps(
  scenario: Scenario,
  { label, place, estimate }: Result,
  grid: CoverageGrid,
  path: string | undefined,
): ForecastCoverage {
  const file = path === undefined ? undefined : atomicSeries(path);
  const mapAt = (frequencyHz: number): ForecastCoverage => {
    const map = unwrap(
      forecastCoverage(atFrequency(scenario, frequencyHz), estimate, grid),
      `coverage from ${place}`,
    );
    warn(...map.warnings);
    const heading = { time: label, status: estimate.status, frequencyHz };
    if (file) for (const rows of mapCsv(scenario, heading, map, file.isEmpty())) file.append(rows);
    return map;
  };
  let isComplete = false;
  try {
    const [own, ...others] = frequenciesOf(scenario);
    const map = mapAt(own);
    if (file) others.forEach(mapAt);
    isComplete = true;
    return map;
  } finally {
    file?.close(isComplete);
  }
}
