import { interpolate, real } from 'ductwave/algebra';
import type { Scene } from 'ductwave/propagation';
import type { Scenario } from '../../scenario.js';
import { unless } from '../../failure.js';
import { clamp, evenlySpaced, last } from '../../support/sequences.js';
import type { Vector } from '#internal/optimize';
import type { Result } from '../../failure.js';

const MOST_NODES = 1000;
const DEFAULT_INTERVALS = 20;

export function heightsComplaint(key: string, heightsM: Vector): string | undefined {
  if (heightsM.length < 2 || heightsM.length > MOST_NODES) {
    return `${key} holds ${heightsM.length} heights. Give from 2 to ${MOST_NODES}.`;
  }
  const at = heightsM.findIndex((z, i) => !(z >= 0 && z < Infinity && (i === 0 || z > heightsM[i - 1])));
  return at < 0 ? undefined : `${key} must ascend from 0 or above, but entry ${at + 1} is ${heightsM[at]}.`;
}

export function groundHeightM({ terrain }: Scene, rangeM: number): number {
  if (!terrain) return 0;
  const { rangesM, heightsM } = terrain;
  const at = (x: number): number =>
    interpolate(real, rangesM, heightsM, clamp(x, { min: rangesM[0], max: last(rangesM) }));
  return at(rangeM) - at(0);
}

const highestPointM = (scene: Scene): number =>
  scene.receivers.reduce(
    (highest, { rangeM, heightM }) => Math.max(highest, groundHeightM(scene, rangeM) + heightM),
    scene.source.heightM,
  );

/** The scenario's nodes, from the ground; or even ones, up to the highest receiver, antenna or `reachM`. */
export function nodesOf(scenario: Scenario, reachM: number): Result<Vector> {
  const nodesM =
    scenario.inversion?.nodesM ??
    evenlySpaced(0, Math.max(highestPointM(scenario), reachM), DEFAULT_INTERVALS);
  return unless([heightsComplaint('inversion.nodesM', nodesM)], () =>
    nodesM[0] > 0 ? [0, ...nodesM] : nodesM,
  );
}

/** Each height's share of the span, by the trapezoidal rule. */
export const heightWeights = (heightsM: Vector): Vector =>
  heightsM.map(
    (heightM, i) => ((heightsM[i + 1] ?? heightM) - (heightsM[i - 1] ?? heightM)) / (2 * last(heightsM)),
  );
