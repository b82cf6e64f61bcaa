// Any profile, of three levels or three thousand, is dragged by a few of its heights: its anchors.
import { mAt, type Profile } from 'ductwave/atmosphere';

const MOST_CORNERS = 6;
/** A bend of less than this many M units gets no anchor of its own. */
const LEAST_BEND = 0.05;
/** As shares of the figure's height: how close two anchors may be chosen, how far apart, and how close dragged. */
const GAP = { least: 1 / 14, most: 1 / 4, dragged: 1 / 100 };

/** Few enough figures to read, and enough for the lowest levels of an evaporation duct. */
export const tidy = (value: number): number => Number(value.toPrecision(9));

const ascending = (values: readonly number[]): number[] =>
  [...new Set(values.map(tidy))].sort((a, b) => a - b);

/** The ground, the top of the figure, the sharpest corners between them, and more where those are far apart. */
export function anchorsOf(profile: Profile, topM: number): number[] {
  let anchorsM = [0, topM];
  while (anchorsM.length < MOST_CORNERS + 2) {
    const line = { heightsM: anchorsM, m: anchorsM.map((heightM) => mAt(profile, heightM)) };
    const [corner] = profile.heightsM
      .map((heightM, i) => ({ heightM, bend: Math.abs(profile.m[i] - mAt(line, heightM)) }))
      .filter(({ heightM, bend }) => heightM < topM && bend > LEAST_BEND)
      .filter(({ heightM }) => line.heightsM.every((other) => Math.abs(other - heightM) > GAP.least * topM))
      .sort((a, b) => b.bend - a.bend);
    if (!corner) break;
    anchorsM = ascending([...anchorsM, corner.heightM]);
  }
  const fillers = anchorsM.slice(1).flatMap((highM, i) => {
    const [lowM, parts] = [anchorsM[i], Math.ceil((highM - anchorsM[i]) / (GAP.most * topM))];
    return Array.from({ length: parts - 1 }, (_, k) =>
      Number((lowM + ((k + 1) * (highM - lowM)) / parts).toPrecision(3)),
    );
  });
  return ascending([...anchorsM, ...fillers]);
}

/**
 * Moves one anchor. The levels between it and its neighbours follow in proportion, and so keep their detail.
 * The two end anchors keep their heights, and the air above the top one keeps its gradient.
 */
export function draggedProfile(
  profile: Profile,
  anchorsM: readonly number[],
  index: number,
  by: { readonly m: number; readonly heightM: number },
): { readonly profile: Profile; readonly anchorsM: readonly number[] } {
  const [atM, lowM, highM] = [
    anchorsM[index],
    anchorsM[index - 1] ?? -Infinity,
    anchorsM[index + 1] ?? Infinity,
  ];
  const gapM = Math.min(GAP.dragged * anchorsM[anchorsM.length - 1], atM - lowM, highM - atM);
  const riseM = Number.isFinite(highM - lowM)
    ? Math.min(highM - gapM, Math.max(lowM + gapM, atM + by.heightM)) - atM
    : 0;
  const shareAt = (heightM: number): number =>
    Math.max(0, 1 - Math.abs(heightM - atM) / (heightM < atM ? atM - lowM : highM - atM));
  const lifted = (heightM: number): number => tidy(heightM + shareAt(heightM) * riseM);
  const levels = new Map(
    ascending([...profile.heightsM, ...anchorsM]).map((heightM) => [
      lifted(heightM),
      tidy(mAt(profile, heightM) + shareAt(heightM) * by.m),
    ]),
  );
  return {
    profile: { heightsM: [...levels.keys()], m: [...levels.values()] },
    anchorsM: anchorsM.map(lifted),
  };
}
