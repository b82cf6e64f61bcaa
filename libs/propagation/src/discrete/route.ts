/**
 * The path as a list of range steps. The grid follows the terrain: over a slope of angle β the field is
 * u = ũ·exp(ik(z sin β + x(1 − cos β))), so ũ is marched over level ground and tilted at each corner.
 * Ground that is too steep to follow stands out of the grid's floor, and blocks the rows that it covers.
 */
import { type MeshedLeg, type MeshPlan, receiversIn } from '../mesh/plan.js';
import type { Scene } from '../scene.js';
import type { Lattice } from './air.js';
import { rowCount } from './grid.js';
import { accumulate, type Band, hull, type LinearMap, reached, type Span } from './linear.js';
import type { AirSampling } from './slabs.js';
import { type Surface, surfaceOf } from './surface.js';

/** Ranges closer than this are one. */
const SAME_RANGE_M = 1e-6;
/** Blocked rows stand for a surface only if they are blocked often. */
export const BLOCKED_STEP_SHARE = 1 / 4;

/** One of the terms whose sum is M at grid row j: `weight` times a profile's lattice value at `offset + j`. */
export interface AirTerm {
  readonly profile: number;
  readonly offset: number;
  readonly weight: number;
}

/** All that a step's matrices depend on. Steps that share a medium share its factors. */
export interface Medium {
  readonly dxM: number;
  readonly groundSection: number;
  readonly air: readonly AirTerm[];
}

/** From one profile's lattice to its share of M at the rows. */
export const mixing = ({ air }: Medium, profile: number, rows: number): LinearMap =>
  air
    .filter((term) => term.profile === profile)
    .map(({ offset, weight }) => ({
      to: { first: 0, step: 1 },
      from: { first: offset, step: 1 },
      count: rows,
      weights: weight,
    }));

/** Those that the medium draws on, among the first `count`. */
export const profilesIn = ({ air }: Medium, count: number): number[] =>
  air.map(({ profile }) => profile).filter((profile, i, all) => profile < count && profile !== all[i - 1]);

/** Sets `rows` to the medium's mixture of the profiles. Those that are left off the end count as zero. */
export function mixInto(rows: Band, medium: Medium, profiles: readonly Band[]): void {
  rows.values.fill(0);
  for (const profile of profilesIn(medium, profiles.length))
    accumulate(rows, mixing(medium, profile, rows.values.length), profiles[profile]);
}

/** The rows that feel a span of each profile's lattice. */
export const rowsReached = (medium: Medium, spans: readonly Span[], rows: number): Span =>
  hull(
    profilesIn(medium, spans.length).map((profile) => reached(mixing(medium, profile, rows), spans[profile])),
  );

export interface Screen {
  readonly tiltSin: number;
  readonly blockedM: number;
}

export interface Step {
  /** Applied before the step. */
  readonly screen?: Screen;
  readonly medium: Medium;
}

/** A range at which the field is read, and what turns the grid's field there into the true one. */
export interface Station {
  /** How many steps lead to it. */
  readonly steps: number;
  readonly slopeSin: number;
  /** Since the leg began. */
  readonly extraPathM: number;
  /** Above the ground at the source. */
  readonly floorM: number;
  /** The ground's height above the grid's floor. */
  readonly blockedM: number;
}

export interface Route {
  readonly lattice: Lattice;
  readonly steps: readonly Step[];
  readonly start: Station;
  readonly end: Station;
  readonly stations: ReadonlyMap<number, Station>;
}

function latticeOf({ cornersM, floorM }: Surface, plan: MeshPlan): Lattice {
  const floorRows = cornersM.map((x) => floorM(x) / plan.dzM);
  const lowest = Math.floor(floorRows.reduce((a, b) => Math.min(a, b)));
  const highest = Math.ceil(floorRows.reduce((a, b) => Math.max(a, b)));
  return { bottomM: lowest * plan.dzM, dzM: plan.dzM, count: rowCount(plan) + highest - lowest };
}

function airAt(rangesM: readonly number[], lattice: Lattice, rangeM: number, floorM: number): AirTerm[] {
  const profile = rangesM.findLastIndex((x) => x <= rangeM);
  const onward = (rangeM - rangesM[profile]) / ((rangesM[profile + 1] ?? Infinity) - rangesM[profile]);
  const position = Math.round((1e9 * (floorM - lattice.bottomM)) / lattice.dzM) / 1e9;
  const offset = Math.floor(position);
  const terms: AirTerm[] = [];
  for (let i = 0; i < 2; i++)
    for (let j = 0; j < 2; j++) {
      const weight = (i ? onward : 1 - onward) * (j ? position - offset : 1 + offset - position);
      if (weight > 0) terms.push({ profile: profile + i, offset: offset + j, weight });
    }
  return terms;
}

function stepLengthsM(lengthM: number, dxM: number, even: boolean): number[] {
  const count = Math.max(1, Math.ceil((lengthM - SAME_RANGE_M) / dxM));
  const usualM = even ? lengthM / count : dxM;
  // Rounded, so that equal stretches of the path get equal steps.
  const rounded = (x: number): number => Number(x.toPrecision(12));
  const lengthsM = count > 1 ? Array<number>(count - 1).fill(rounded(usualM)) : [];
  lengthsM.push(rounded(lengthM - (count - 1) * usualM));
  return lengthsM;
}

const isSameAir = (a: readonly AirTerm[], b: readonly AirTerm[]): boolean =>
  a.length === b.length &&
  a.every(
    ({ profile, offset, weight }, i) =>
      profile === b[i].profile && offset === b[i].offset && weight === b[i].weight,
  );

/** For as long as the air and the ground stay the same, media share one `air`, and those of one length are one object. */
function mediumSharer(): (medium: Medium) => Medium {
  const byLength = new Map<number, Medium>();
  let first: Medium | undefined;
  return (medium) => {
    const { dxM, groundSection, air } = medium;
    if (first?.groundSection !== groundSection || !isSameAir(first.air, air)) {
      byLength.clear();
      first = medium;
    }
    const shared = byLength.get(dxM) ?? { dxM, groundSection, air: first.air };
    byLength.set(dxM, shared);
    return shared;
  };
}

/** `sectionsM` are the ranges at which the ground's sections begin. */
export function routeOf(
  scene: Scene,
  leg: MeshedLeg,
  sectionsM: readonly number[],
  sampling: AirSampling,
): Route {
  const { plan } = leg;
  const surface = surfaceOf(scene.terrain, leg);
  const { floorM, blockedM: blockedAt } = surface;
  const lattice = latticeOf(surface, plan);
  const inLeg = (rangesM: readonly number[]): number[] =>
    [...new Set(rangesM)].filter((x) => x > leg.fromM && x <= leg.toM).sort((a, b) => a - b);
  const fixedM = inLeg([
    ...receiversIn(scene, leg).map(({ rangeM }) => rangeM),
    ...surface.cornersM,
    ...sectionsM,
  ]);
  const stopsM = inLeg([...fixedM, ...sampling.stopsAmong([leg.fromM, ...fixedM])]);

  const slopeBetween = (from: number, to: number): number =>
    Math.sin(Math.atan2(floorM(to) - floorM(from), to - from));
  const stationAt = (x: number, steps: number, slopeSin: number, extraPathM: number): Station => ({
    steps,
    slopeSin,
    extraPathM,
    floorM: floorM(x),
    blockedM: blockedAt(x),
  });
  const start = stationAt(leg.fromM, 0, slopeBetween(leg.fromM, stopsM[0]), 0);
  const blockedDxM = Math.min(plan.dxM, plan.blockedDxM ?? BLOCKED_STEP_SHARE * plan.dxM);
  const steps: Step[] = [];
  const shared = mediumSharer();
  const stations = new Map<number, Station>();
  let [here, x]: [Station, number] = [start, leg.fromM];

  for (const stopM of stopsM) {
    if (stopM - x > SAME_RANGE_M) {
      const slopeSin = slopeBetween(x, stopM);
      const extraPathM = here.extraPathM + (stopM - x) * (1 - Math.sqrt(1 - slopeSin ** 2));
      const isBlocked = blockedAt((x + stopM) / 2) > 0;
      const longestM = isBlocked && plan.evenSteps ? blockedDxM : plan.dxM;
      let tiltSin = here.slopeSin - slopeSin;
      for (const dxM of stepLengthsM(stopM - x, longestM, plan.evenSteps)) {
        const middleM = x + dxM / 2;
        const groundSection = sectionsM.findLastIndex((fromM, i) => i === 0 || fromM <= middleM);
        const air = airAt(sampling.rangesM, lattice, sampling.sampledAtM(middleM), floorM(middleM));
        const blockedM = blockedAt(x);
        steps.push({
          medium: shared({ dxM, groundSection, air }),
          screen: Math.abs(tiltSin) > 1e-12 || blockedM > 0 ? { tiltSin, blockedM } : undefined,
        });
        x += dxM;
        tiltSin = 0;
      }
      here = stationAt(stopM, steps.length, slopeSin, extraPathM);
      x = stopM;
    }
    stations.set(stopM, here);
  }
  return { lattice, steps, start, end: here, stations };
}
