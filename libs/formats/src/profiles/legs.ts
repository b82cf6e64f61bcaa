// A log may hold several ascents, or an ascent and the fall after it. They are told apart by where the height turns.
import { extentOf } from '../extent.js';

/** A retreat of half the way gone, within these bounds, is a turn. A balloon that sinks for a moment loses less. */
const TURN_M = { least: 50, most: 400 };
/** Shorter runs of heights come about by chance, in rows that are in no order. */
const FEWEST_IN_LEG = 3;

/** A stretch of a log that goes one way, in the order of the file. */
export interface Leg<A> {
  readonly items: A[];
  readonly isDescent: boolean;
}

/** A lone height far out of line, such as a bad satellite fix, where the four around it go one way. */
function isStray(heightsM: readonly number[], i: number): boolean {
  const [a, b, c, d] = [-2, -1, 1, 2].map((offset) => heightsM[i + offset]);
  const isSteady = (a < b && b < c && c < d) || (a > b && b > c && c > d);
  return isSteady && Math.abs(heightsM[i] - (b + c) / 2) > Math.abs(c - b) / 2 + TURN_M.least;
}

/** Where each leg starts, and which way it goes. */
function turnsOf(heightsM: readonly number[]): { from: number; way: number }[] {
  const [lowestM, highestM] = extentOf(heightsM);
  const leastM = Math.min(TURN_M.least, (highestM - lowestM) / 2);
  const legs = [{ from: 0, way: 0 }];
  for (let i = 1, furthest = 0; i < heightsM.length; i++) {
    const leg = legs[legs.length - 1];
    const goneM = heightsM[i] - heightsM[leg.from];
    if (leg.way === 0 && Math.abs(goneM) > leastM) [leg.way, furthest] = [Math.sign(goneM), i];
    const retreatM = leg.way * (heightsM[furthest] - heightsM[i]);
    const turnM = Math.max(
      leastM,
      Math.min(TURN_M.most, Math.abs(heightsM[furthest] - heightsM[leg.from]) / 2),
    );
    if (retreatM < 0) furthest = i;
    else if (retreatM > turnM) {
      const isJump = leg.way * (heightsM[i - 1] - heightsM[i]) > turnM;
      // The foot between a fall and the next climb is the climb's ground.
      const isFoot = leg.way < 0 && legs.at(-2)?.way === 1;
      i = isFoot ? furthest : isJump ? i : furthest + 1;
      legs.push({ from: i, way: 0 });
    }
  }
  return legs;
}

/** An item with no height stays with the next that has one. */
export function legsOf<A>(items: readonly A[], heightOfM: (item: A) => number | undefined): Leg<A>[] {
  const all = items.flatMap((item, index) => {
    const heightM = heightOfM(item);
    return heightM === undefined ? [] : [{ heightM, index }];
  });
  const allM = all.map(({ heightM }) => heightM);
  const strays = new Set(all.filter((_, i) => isStray(allM, i)).map(({ index }) => index));
  const known = all.filter(({ index }) => !strays.has(index));
  const turns = turnsOf(known.map(({ heightM }) => heightM));
  const starts = turns.map(({ from }) => (from === 0 ? 0 : known[from - 1].index + 1));
  return turns.map(({ from, way }, i) => ({
    items: items.slice(starts[i], starts[i + 1]).filter((_, j) => !strays.has(starts[i] + j)),
    isDescent: way === 0 ? known[from]?.heightM > known[known.length - 1]?.heightM : way < 0,
  }));
}

export const isShort = <A>({ items }: Leg<A>): boolean => items.length < FEWEST_IN_LEG;

/** A sonde on its way back down is far from where it rose, and its sensors are cold and wet. */
export const isFallBack = <A>(legs: readonly Leg<A>[], i: number): boolean =>
  i > 0 && legs[i].isDescent && !legs[i - 1].isDescent;

/** Those that are each above all before them. */
export function rising<A extends { readonly altitudeM: number }>(levels: readonly A[]): A[] {
  const kept: A[] = [];
  for (const level of levels) if (level.altitudeM > (kept.at(-1)?.altitudeM ?? -Infinity)) kept.push(level);
  return kept;
}
