import type { Scenario } from 'ductwave/inversion';
import type { CoverageGrid } from 'ductwave/propagation';
import { coverageGrid } from 'ductwave/report';
import { altitudeOf, gridWithin, type MapExtent } from '#internal/report';

/** A scenario whose receivers move does not say how far they go. */
const WITHOUT_RECEIVERS = { rangeM: 60_000, heightM: 100 };
/** Of the map's ranges and heights, a first look takes one in so many. */
const ROUGH_STRIDE = { ranges: 10, heights: 4 };
const MOST_RECEIVER_HEIGHTS = 100;

/** The extent of the command's map. */
export function usualExtent(scenario: Scenario): MapExtent {
  const receivers = scenario.receiversMove ? [WITHOUT_RECEIVERS] : scenario.receivers;
  const { rangesM, heightsM } = coverageGrid({ ...scenario, receivers });
  return { reachM: rangesM[rangesM.length - 1], topM: heightsM[heightsM.length - 1] };
}

/** It has the fine grid's edges, so that the axes stay still, and the receivers' own heights. */
export function roughGrid(scenario: Scenario, extent: MapExtent): CoverageGrid {
  const { rangesM, heightsM } = gridWithin(scenario, extent);
  const every = (stride: number, all: readonly number[]): number[] =>
    all.filter((_, i) => (all.length - 1 - i) % stride === 0);
  const receiversM = scenario.receivers
    .slice(0, MOST_RECEIVER_HEIGHTS)
    .map((receiver) => altitudeOf(scenario, receiver))
    .filter((altitudeM) => altitudeM > heightsM[0] && altitudeM < heightsM[heightsM.length - 1]);
  return {
    rangesM: every(ROUGH_STRIDE.ranges, rangesM),
    heightsM: [...new Set([heightsM[0], ...every(ROUGH_STRIDE.heights, heightsM), ...receiversM])].sort(
      (a, b) => a - b,
    ),
  };
}
