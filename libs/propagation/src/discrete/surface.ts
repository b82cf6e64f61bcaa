import { lastAtOrBelow } from '#internal/atmosphere';
import type { Leg } from '../mesh/plan.js';
import type { Terrain } from '../scene.js';

/** The ground along a leg of the path, with heights counted from the ground at the source. */
export interface Surface {
  /** From one end of the leg to the other: every range at which either of the two heights bends. */
  readonly cornersM: readonly number[];
  readonly groundM: (rangeM: number) => number;
  /** The floor of the grid: the highest surface that is nowhere above the ground or steeper than the limit. */
  readonly floorM: (rangeM: number) => number;
  /** The ground's height above that floor. */
  readonly blockedM: (rangeM: number) => number;
}

/** Linear between the points, and level beyond them. */
const alongPath =
  (rangesM: readonly number[], heightsM: readonly number[]) =>
  (rangeM: number): number => {
    const i = lastAtOrBelow(rangesM, rangeM);
    if (i < 0 || i === rangesM.length - 1) return heightsM[Math.max(0, i)];
    return (
      heightsM[i] + ((heightsM[i + 1] - heightsM[i]) / (rangesM[i + 1] - rangesM[i])) * (rangeM - rangesM[i])
    );
  };

export function groundAlong(terrain: Terrain | undefined): (rangeM: number) => number {
  if (!terrain) return () => 0;
  const heightAt = alongPath(terrain.rangesM, terrain.heightsM);
  const originM = heightAt(0);
  return (rangeM) => heightAt(rangeM) - originM;
}

/** The two ends, and the terrain's points between them. */
export function groundCornersM(
  { rangesM }: Pick<Terrain, 'rangesM'> = { rangesM: [] },
  fromM: number,
  toM: number,
): number[] {
  const inside = rangesM.slice(lastAtOrBelow(rangesM, fromM) + 1, lastAtOrBelow(rangesM, toM) + 1);
  return [fromM, ...inside, ...(inside.at(-1) === toM ? [] : [toM])];
}

type Line = readonly [start: number, end: number];

const along = ([start, end]: Line, share: number): number => start + share * (end - start);

/** Where the lowest of some lines bends, as a share of their length, and its height there. */
function bendsOfLowest(lines: readonly Line[]): Line[] {
  const bends: Line[] = [];
  lines.forEach((line, j) => {
    const other = lines[(j + 1) % lines.length];
    const share = (other[0] - line[0]) / (other[0] - line[0] + line[1] - other[1]);
    if (!(share > 1e-6 && share < 1 - 1e-6)) return;
    const lowest = Math.min(...lines.map((each) => along(each, share)));
    if (along(line, share) <= lowest + 1e-9) bends.push([share, lowest]);
  });
  return bends.sort((a, b) => a[0] - b[0]);
}

export function surfaceOf(terrain: Terrain | undefined, { fromM, toM, followedSlope }: Leg): Surface {
  const groundM = groundAlong(terrain);
  const xs = groundCornersM(terrain, fromM, toM);
  const ground = xs.map(groundM);
  const floor = [...ground];
  const reach = (from: number, to: number): number =>
    floor[from] + followedSlope * Math.abs(xs[to] - xs[from]);
  for (let i = 1; i < xs.length; i++) floor[i] = Math.min(floor[i], reach(i - 1, i));
  for (let i = xs.length - 2; i >= 0; i--) floor[i] = Math.min(floor[i], reach(i + 1, i));

  const [cornersM, floorsM] = [[fromM], [floor[0]]];
  const add = (x: number, z: number): void => {
    if (x <= cornersM[cornersM.length - 1]) return;
    cornersM.push(x);
    floorsM.push(z);
  };
  // Over a floor that follows nothing, the ground is met only where the steps happen to end.
  if (followedSlope === 0) add(toM, floor[0]);
  for (let i = 0; followedSlope > 0 && i + 1 < xs.length; i++) {
    // Between two points the floor is the lowest of three lines: the ground, and a climb from either end.
    if (floor[i] < ground[i] || floor[i + 1] < ground[i + 1])
      for (const [share, z] of bendsOfLowest([
        [ground[i], ground[i + 1]],
        [floor[i], reach(i, i + 1)],
        [reach(i + 1, i), floor[i + 1]],
      ]))
        add(xs[i] + share * (xs[i + 1] - xs[i]), z);
    add(xs[i + 1], floor[i + 1]);
  }
  const floorM = alongPath(cornersM, floorsM);
  const blockedM = (x: number): number => {
    const aboveM = groundM(x) - floorM(x);
    return aboveM > 1e-6 ? aboveM : 0;
  };
  return { cornersM, groundM, floorM, blockedM };
}
