import { interpolate, real } from 'ductwave/algebra';
import type { Terrain } from '../scene.js';

/** The ground along the path, with heights counted from the ground at the source. */
export interface Surface {
  /** From 0 to the path's end: every range at which either of the two heights bends. */
  readonly cornersM: readonly number[];
  readonly groundM: (rangeM: number) => number;
  /** The floor of the grid: the highest surface that is nowhere above the ground or steeper than the limit. */
  readonly floorM: (rangeM: number) => number;
}

const alongPath =
  (rangesM: readonly number[], heightsM: readonly number[]) =>
  (rangeM: number): number =>
    rangesM.length < 2
      ? heightsM[0]
      : interpolate(
          real,
          rangesM,
          heightsM,
          Math.min(Math.max(rangeM, rangesM[0]), rangesM[rangesM.length - 1]),
        );

export function groundAlong(terrain: Terrain | undefined): (rangeM: number) => number {
  if (!terrain) return () => 0;
  const heightAt = alongPath(terrain.rangesM, terrain.heightsM);
  const originM = heightAt(0);
  return (rangeM) => heightAt(rangeM) - originM;
}

export function surfaceOf(terrain: Terrain | undefined, endM: number, slopeLimit: number): Surface {
  const groundM = groundAlong(terrain);
  const xs = [0, ...(terrain?.rangesM ?? []).filter((x) => x > 0 && x < endM), endM];
  const ground = xs.map(groundM);
  const floor = [...ground];
  const reach = (from: number, to: number): number => floor[from] + slopeLimit * Math.abs(xs[to] - xs[from]);
  for (let i = 1; i < xs.length; i++) floor[i] = Math.min(floor[i], reach(i - 1, i));
  for (let i = xs.length - 2; i >= 0; i--) floor[i] = Math.min(floor[i], reach(i + 1, i));

  // Between two points the floor is the lowest of three lines: the ground, and a climb from either end.
  const points = xs.slice(0, -1).flatMap((x, i) => {
    const lines = [
      [ground[i], ground[i + 1]],
      [floor[i], reach(i, i + 1)],
      [reach(i + 1, i), floor[i + 1]],
    ];
    const at = ([start, end]: number[], share: number): number => start + share * (end - start);
    const lowest = (share: number): number => Math.min(...lines.map((line) => at(line, share)));
    const bends = lines.flatMap((line, j) => {
      const other = lines[(j + 1) % 3];
      const share = (other[0] - line[0]) / (other[0] - line[0] + line[1] - other[1]);
      return share > 1e-6 && share < 1 - 1e-6 && at(line, share) <= lowest(share) + 1e-9 ? [share] : [];
    });
    return [0, ...new Set(bends.sort((a, b) => a - b))].map((share) => [
      x + share * (xs[i + 1] - x),
      lowest(share),
    ]);
  });
  const distinct = [...points, [endM, floor[xs.length - 1]]].filter(
    ([x], i, all) => i === 0 || x > all[i - 1][0],
  );
  const cornersM = distinct.map(([x]) => x);
  return {
    cornersM,
    groundM,
    floorM: alongPath(
      cornersM,
      distinct.map(([, z]) => z),
    ),
  };
}
