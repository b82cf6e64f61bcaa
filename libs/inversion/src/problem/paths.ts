import type { Vector } from '#internal/optimize';
import { groundConstants, mAt, type Ground, type GroundConstants, type Profile } from 'ductwave/atmosphere';
import {
  createPropagator,
  planMesh,
  type Conditions,
  type MeshPlan,
  type Propagator,
  type Scene,
} from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { fromPropagation, type Result } from '../failure.js';
import { last } from '../support/sequences.js';
import type { Inputs } from './inputs.js';

/** The way from the antenna to the receivers at one frequency, on one mesh for every value of the unknowns. */
export interface Path {
  readonly scene: Scene;
  readonly plan: MeshPlan;
  readonly propagator: Propagator;
  readonly warnings: readonly string[];
}

const isSections = (ground: Scene['ground']): ground is Extract<Scene['ground'], readonly unknown[]> =>
  Array.isArray(ground);

export const lossyGrounds = ({ ground = 'conductor' }: Scene): Exclude<Ground, 'conductor'>[] =>
  (isSections(ground) ? ground.map((section) => section.ground) : [ground]).filter(
    (each) => each !== 'conductor',
  );

export const groundOf = (scene: Scene): GroundConstants =>
  groundConstants(lossyGrounds(scene)[0], scene.source.frequencyHz);

/** What a propagator takes. Where the inputs hold a part of the antenna or ground, `fill` makes the rest from the scene's. */
export function conditionsOf<A>(
  scene: Scene,
  inputs: Partial<Inputs<A>>,
  fill: (known: number) => A,
): Conditions<A> {
  const { m = [], mFurther, antennaHeightM, tiltDeg, beamWidthDeg, permittivity, conductivitySPerM } = inputs;
  const { source } = scene;
  const ground = (permittivity ?? conductivitySPerM) && groundOf(scene);
  return {
    m: mFurther ? m.concat(mFurther) : m,
    receiverHeightsM: inputs.receiverHeightM,
    antenna: (antennaHeightM ?? tiltDeg ?? beamWidthDeg) && {
      heightM: antennaHeightM?.[0] ?? fill(source.heightM),
      tiltDeg: tiltDeg?.[0] ?? fill(source.tiltDeg),
      beamWidthDeg: beamWidthDeg?.[0] ?? fill(source.beamWidthDeg),
    },
    ground: ground && {
      permittivity: permittivity?.[0] ?? fill(ground.permittivity),
      conductivitySPerM: conductivitySPerM?.[0] ?? fill(ground.conductivitySPerM),
    },
  };
}

/** Undoes `conditionsOf`. */
export const inputsOf = (
  { m, antenna, ground, receiverHeightsM }: Conditions,
  knots: number,
): Partial<Inputs> => ({
  m: m.slice(0, knots),
  mFurther: m.slice(knots),
  receiverHeightM: receiverHeightsM,
  ...(antenna && {
    antennaHeightM: [antenna.heightM],
    tiltDeg: [antenna.tiltDeg],
    beamWidthDeg: [antenna.beamWidthDeg],
  }),
  ...(ground && { permittivity: [ground.permittivity], conductivitySPerM: [ground.conductivitySPerM] }),
});

/** M at the knots, and the background above them. */
function joinedProfile(background: Profile, knotsM: Vector, m: Vector): Profile {
  const aboveM = background.heightsM.filter((heightM) => heightM > last(knotsM));
  return {
    heightsM: [...knotsM, ...aboveM],
    m: [...m, ...aboveM.map((heightM) => mAt(background, heightM))],
  };
}

function sceneUnder(
  scene: Scene,
  knotsM: Vector,
  { m, antenna, ground, receiverHeightsM }: Conditions,
): Scene {
  const given = scene.ground;
  return {
    ...scene,
    profile: m.length > 0 ? joinedProfile(scene.profile, knotsM, m) : scene.profile,
    source: { ...scene.source, ...antenna },
    receivers: scene.receivers.map(({ rangeM, heightM }, i) => ({
      rangeM,
      heightM: receiverHeightsM?.[i] ?? heightM,
    })),
    ground:
      ground && isSections(given)
        ? given.map((section) => (section.ground === 'conductor' ? section : { ...section, ground }))
        : (ground ?? given),
  };
}

/** Where the inputs give M, and whether the field's level is all that counts. */
export interface Layering {
  readonly knotsM: Vector;
  readonly stationsM?: Vector;
  readonly inLevels: boolean;
}

/** Plans a mesh that serves the scene, and the scene under each of the extremes. */
export function pathOf(
  scene: Scene,
  { knotsM, stationsM, inLevels }: Layering,
  extremes: readonly Partial<Inputs>[],
): Result<Path> {
  const variants = extremes.map((inputs) => sceneUnder(scene, knotsM, conditionsOf(scene, inputs, Number)));
  return fromPropagation(
    E.flatMap(planMesh(scene, { variants, upToGain: !inLevels, inLevels }), ({ plan, warnings }) =>
      E.map((propagator: Propagator) => ({ scene, plan, propagator, warnings }))(
        createPropagator(scene, plan, knotsM, stationsM),
      ),
    ),
  );
}
