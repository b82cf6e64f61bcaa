import * as Plot from '@observablehq/plot';
import { findDucts, mAt, type Duct, type Profile } from 'ductwave/atmosphere';
import type { Estimate } from 'ductwave/inversion';
import type { Scene } from 'ductwave/propagation';
import { HEIGHT_LABEL, M_LABEL } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { FOUND, INK, MUTED, SERIES, TRAPPING } from '../drawing/colours.js';
import { DASHES, type LegendEntry } from '../drawing/heading.js';
import { spread, thinned, type Interval } from '../sampling.js';
import { significant } from '../wording.js';

const MAX_POINTS = 800;
const MAX_FURTHER_PROFILES = 5;
export const SIGMAS_IN_95_PERCENT = 1.96;

type Point = [m: number, heightM: number];

interface Layer {
  readonly mark: Plot.Markish;
  readonly entry: LegendEntry;
}

export const topOf = ({ heightsM }: Profile): number => heightsM[heightsM.length - 1];

export const strongestDuct = <D extends Duct>({ ducts }: { readonly ducts: readonly D[] }): D | undefined =>
  ducts.toSorted((a, b) => b.deficit - a.deficit)[0];

/** For air on an estimate's heights that comes with no ducts of its own. */
export const strongestDuctIn = ({ heightsM }: Estimate, m: readonly number[]): Duct | undefined =>
  strongestDuct({ ducts: findDucts({ heightsM, m }) });

/** The profile's corners from the ground to `topM`. */
export function profilePoints(profile: Profile, topM: number): readonly Point[] {
  const heightsM = [0, ...profile.heightsM.filter((heightM) => heightM > 0 && heightM < topM), topM];
  const points = heightsM.map((heightM): Point => [mAt(profile, heightM), heightM]);
  return thinned(points, ([m]) => m, MAX_POINTS);
}

export function profileLines(profiles: readonly Profile[], topM: number, entry: LegendEntry): Layer[] {
  const style = {
    stroke: entry.colour,
    strokeWidth: 1.8,
    strokeDasharray: entry.shape === 'dashed' ? DASHES : '',
  };
  const mark = profiles.map((profile) => Plot.line(profilePoints(profile, topM), style));
  return profiles.length === 0 ? [] : [{ mark, entry }];
}

export function trappingLayers(ducts: readonly Duct[], topM: number): Layer[] {
  const inView = ducts.filter(({ baseM }) => baseM < topM);
  const mark = Plot.rect(inView, {
    y1: 'baseM',
    y2: (duct: Duct) => Math.min(duct.topM, topM),
    fill: TRAPPING,
    fillOpacity: 0.2,
  });
  return inView.length === 0 ? [] : [{ mark, entry: { label: 'Trapping', colour: TRAPPING, shape: 'band' } }];
}

function errorBand({ heightsM, m, sigma }: Estimate): Layer[] {
  if (!sigma) return [];
  const edge = (side: number): number[] =>
    m.map((value, i) => value + side * SIGMAS_IN_95_PERCENT * sigma[i]);
  const mark = Plot.areaX(heightsM, {
    y: heightsM,
    x1: edge(-1),
    x2: edge(1),
    fill: FOUND,
    fillOpacity: 0.3,
  });
  return [{ mark, entry: { label: '95% band', colour: FOUND, shape: 'band' } }];
}

/** Later layers lie on top, and come first in the legend. */
export const profileFigure = (title: string, topM: number, layers: readonly Layer[]): Figure => ({
  title,
  chart: () => ({
    x: { label: M_LABEL, nice: true, tickFormat: '~f' },
    y: { label: HEIGHT_LABEL, domain: [0, topM], tickFormat: '~f' },
    marks: layers.map(({ mark }) => mark),
    legend: layers.map(({ entry }) => entry).reverse(),
  }),
});

export function airFigure({ profile, profilesAlongPath = [] }: Scene, topM: number): Figure {
  const further = spread(profilesAlongPath, MAX_FURTHER_PROFILES).flatMap((along, i) =>
    profileLines([along.profile], topM, {
      label: `At ${significant(along.rangeM / 1000, 4)} km`,
      colour: SERIES[i + 1],
      shape: 'line',
    }),
  );
  return profileFigure('Refractivity profile', topM, [
    ...trappingLayers(findDucts(profile), topM),
    ...further.reverse(),
    ...profileLines([profile], topM, { label: 'At the source', colour: FOUND, shape: 'line' }),
  ]);
}

/** Holds a profile's axis still while the profile changes within `span`. */
export const spanningM = (figure: Figure, span: Interval): Figure => ({
  ...figure,
  chart: (widthPx) => {
    const chart = figure.chart(widthPx);
    return { ...chart, marks: [Plot.ruleX(span, { strokeOpacity: 0 }), ...chart.marks] };
  },
});

export interface Comparison {
  readonly truth?: Profile;
  readonly firstGuess?: Profile;
  /** The same step by the paper's method. */
  readonly byPaper?: Profile;
}

const given = (profile?: Profile): Profile[] => (profile ? [profile] : []);

export function estimateFigure(title: string, estimate: Estimate, others: Comparison): Figure {
  const topM = topOf(estimate);
  const alternatives = (estimate.alternatives ?? []).map((m) => ({ heightsM: estimate.heightsM, m }));
  const farEnd = (estimate.alongPath ?? []).slice(1).slice(-1);
  return profileFigure(title, topM, [
    ...trappingLayers(estimate.ducts, topM),
    ...errorBand(estimate),
    ...profileLines(given(others.firstGuess), topM, { label: 'First guess', colour: MUTED, shape: 'dashed' }),
    ...profileLines(alternatives, topM, { label: 'Fits as well', colour: SERIES[3], shape: 'line' }),
    ...farEnd.flatMap(({ rangeM, m }) =>
      profileLines([{ heightsM: estimate.heightsM, m }], topM, {
        label: `At ${significant(rangeM / 1000, 4)} km`,
        colour: SERIES[2],
        shape: 'line',
      }),
    ),
    ...profileLines(given(others.byPaper), topM, {
      label: 'Paper’s method',
      colour: SERIES[1],
      shape: 'line',
    }),
    ...profileLines([estimate], topM, {
      label: others.byPaper ? 'Our filter' : 'Found',
      colour: FOUND,
      shape: 'line',
    }),
    ...profileLines(given(others.truth), topM, { label: 'True', colour: INK, shape: 'dashed' }),
  ]);
}
