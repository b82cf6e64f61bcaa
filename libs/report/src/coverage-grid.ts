import { mAt } from 'ductwave/atmosphere';
import type { Estimate, Scenario } from 'ductwave/inversion';
import type { CoverageGrid, Receiver, Scene } from 'ductwave/propagation';
import { extent, type Interval } from './sampling.js';

const MOST = { ranges: 600, heights: 320 };
/** Keeps the last receivers off the map's edge. */
const REACH_OVER_PATH = 1.04;
const LEAST_HEADROOM_M = 30;

/** The ground's height over its height at the source. */
function groundAt({ terrain }: Scene, rangeM: number): number {
  if (!terrain) return 0;
  const [firstM, lastM] = [terrain.rangesM[0], terrain.rangesM[terrain.rangesM.length - 1]];
  const line = { heightsM: terrain.rangesM, m: terrain.heightsM };
  const heightAt = (atM: number): number => mAt(line, Math.min(lastM, Math.max(firstM, atM)));
  return heightAt(rangeM) - heightAt(0);
}

export const altitudeOf = (scene: Scene, { rangeM, heightM }: Receiver): number =>
  groundAt(scene, rangeM) + heightM;

/** The multiples within an interval of the finest step, 1, 2 or 5 times a power of ten, that gives about `most` at most. */
function roundValues([low, high]: Interval, most: number): number[] {
  const finest = (high - low) / most;
  const decade = 10 ** Math.floor(Math.log10(finest));
  const step = decade * ([1, 2, 5].find((digit) => digit * decade >= finest) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(12)),
  );
}

/** How far a map reaches, and its top above the ground at the source. */
export interface MapExtent {
  readonly reachM: number;
  readonly topM: number;
}

function rangesTo(reachM: number, leastM: number): number[] {
  const roundM = roundValues([0, reachM], MOST.ranges).slice(1);
  return roundM[roundM.length - 1] < leastM ? [...roundM, leastM] : roundM;
}

/** A grid that shows the whole path, with the terrain, the transmitter and every receiver. */
export function coverageGrid(scene: Scene): CoverageGrid {
  const pathM = extent(scene.receivers.map(({ rangeM }) => rangeM))[1];
  const reachM = Math.min(
    REACH_OVER_PATH * pathM,
    Math.max(pathM, scene.terrain?.rangesM.at(-1) ?? Infinity),
  );
  const rangesM = rangesTo(reachM, pathM);
  const [lowM, highM] = extent([
    0,
    scene.source.heightM,
    ...rangesM.map((rangeM) => groundAt(scene, rangeM)),
    ...scene.receivers.map((receiver) => altitudeOf(scene, receiver)),
  ]);
  const topM = highM + Math.max(LEAST_HEADROOM_M, (highM - lowM) / 2);
  return { rangesM, heightsM: roundValues([lowM, topM], MOST.heights) };
}

/** A grid of a given extent, from the lowest ground up. */
export function gridWithin(scene: Scene, { reachM, topM }: MapExtent): CoverageGrid {
  const rangesM = rangesTo(reachM, reachM);
  const [lowM] = extent([0, ...rangesM.map((rangeM) => groundAt(scene, rangeM))]);
  return { rangesM, heightsM: roundValues([lowM, topM], MOST.heights) };
}

/** Receivers that move are shown where the estimate's readings were taken. */
export const sceneOfEstimate = (scenario: Scenario, { readings }: Estimate): Scene =>
  scenario.receiversMove
    ? { ...scenario, receivers: readings.flatMap(({ level }) => level ?? []) }
    : scenario;

/** The grid for a map under an estimate, if its receivers' places are known. */
export function gridOfEstimate(scenario: Scenario, estimate: Estimate): CoverageGrid | undefined {
  const scene = sceneOfEstimate(scenario, estimate);
  if (scene.receivers.length === 0) return undefined;
  // A sweep keeps close to the sea, far under the duct that it finds.
  const ductTops = (scenario.receiversMove ? estimate.ducts : []).map(({ topM }) => ({
    rangeM: 0,
    heightM: topM,
  }));
  return coverageGrid({ ...scene, receivers: [...scene.receivers, ...ductTops] });
}
