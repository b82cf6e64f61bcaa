// What a reader must know beside a forecast.
import { lastAtOrBelow } from '#internal/atmosphere';
import type { Receiver, Scene } from 'ductwave/propagation';
import { last } from '../support/sequences.js';
import { ENOUGH_DRAWS, FEWEST_DRAWS, shareWithinSpan } from './band.js';
import type { RecoveredAir } from './types.js';

/** How far past the recovered air a forecast may reach unremarked. A map's own margin is within it. */
const LEEWAY = { height: 1.2, range: 1.05 };
const MORE_DRAWS = 'Run track or invert with --draws 40.';

/** How far and how high a forecast goes. Heights count from the ground at the source. */
export interface Reach {
  readonly rangeM: number;
  readonly heightM: number;
}

export function reachOf({ receivers, terrain }: Scene): Reach {
  const groundM = (rangeM: number): number =>
    terrain ? terrain.heightsM[Math.max(0, lastAtOrBelow(terrain.rangesM, rangeM))] : 0;
  const most = (of: (receiver: Receiver) => number): number =>
    receivers.reduce((found, receiver) => Math.max(found, of(receiver)), 0);
  return {
    rangeM: most(({ rangeM }) => rangeM),
    heightM: most(({ rangeM, heightM }) => heightM + groundM(rangeM) - groundM(0)),
  };
}

function drawsCaveat(count: number): string | false {
  if (count < FEWEST_DRAWS)
    return `The estimate has ${count === 0 ? 'no draws' : 'one draw'}, so the forecast has no band. ${MORE_DRAWS}`;
  return (
    count < ENOUGH_DRAWS &&
    `The band spans all ${count} draws, and so holds about ${Math.round(100 * shareWithinSpan(count))}% and not 95%. ${MORE_DRAWS}`
  );
}

export function caveatsOf(scene: Scene, estimate: RecoveredAir, reach: Reach): string[] {
  const { status, heightsM, alongPath, draws = [] } = estimate;
  const [topM, endM] = [last(heightsM), alongPath?.at(-1)?.rangeM ?? Infinity];
  const highestM = Math.max(reach.heightM, scene.source.heightM);
  return [
    status !== 'ok' &&
      `The forecast rests on an estimate whose status is ${status}, and may be wrong by more than its band. See the warnings of track or invert.`,
    drawsCaveat(draws.length),
    highestM > LEEWAY.height * topM &&
      `The forecast reaches ${Math.round(highestM)} m, well above the top node at ${Math.round(topM)} m. ` +
        "The air there is the scenario's, and the band leaves out its uncertainty.",
    reach.rangeM > LEEWAY.range * endM &&
      `The forecast reaches a range of ${Math.round(reach.rangeM)} m, and the air was recovered only to ${Math.round(endM)} m. ` +
        'It is taken to stay the same from there.',
    !alongPath &&
      Boolean(scene.profilesAlongPath?.length) &&
      "The estimate replaces only the air at the source. Further along it is the scenario's profilesAlongPath, and the band leaves out their uncertainty.",
  ].filter((caveat) => caveat !== false);
}

/** The first warning that only the draws raise. Others mostly differ from it by a figure. */
export const drawnWarnings = (own: readonly string[], ofDraws: readonly string[]): string[] =>
  ofDraws
    .filter((warning) => !own.includes(warning))
    .slice(0, 1)
    .map((warning) => `Under some of the draws: ${warning}`);
