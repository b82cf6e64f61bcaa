import { groundConstants, type Ground, type GroundConstants } from 'ductwave/atmosphere';
import type { Conditions, Scene } from 'ductwave/propagation';
import type { OtherUnknowns, Parameter, Scenario } from '../scenario.js';
import { boundedParameter, boundsComplaint, type Domain } from './bounds.js';
import { unless } from './failure.js';
import type { Result } from './types.js';

export type SiteConditions<A = number> = Omit<Conditions<A>, 'm'>;

/** The unknowns that the wave meets on its way, and where each stands in a propagator's conditions. */
const ON_PATH = {
  permittivity: (site: SiteConditions) => site.ground?.permittivity,
  conductivitySPerM: (site: SiteConditions) => site.ground?.conductivitySPerM,
  antennaHeightM: (site: SiteConditions) => site.antenna?.heightM,
  tiltDeg: (site: SiteConditions) => site.antenna?.tiltDeg,
  beamWidthDeg: (site: SiteConditions) => site.antenna?.beamWidthDeg,
};
type PathName = keyof typeof ON_PATH;

const DOMAINS: Record<keyof OtherUnknowns, Domain> = {
  permittivity: { from: 1 },
  conductivitySPerM: { from: 0 },
  antennaHeightM: { above: 0 },
  tiltDeg: { above: -90, below: 90 },
  beamWidthDeg: { above: 0, below: 180 },
  receiverGainDb: {},
  receiverPhaseDeg: {},
};

/** The unknowns beside the profile: those on the path, then the receivers' gains, then their phases. */
export interface Site {
  readonly pathNames: readonly PathName[];
  readonly path: readonly Parameter[];
  readonly gains: readonly Parameter[];
  readonly phases: readonly Parameter[];
}

type LossyGround = Exclude<Ground, 'conductor'>;

const lossyGrounds = ({ ground = 'conductor' }: Scene): LossyGround[] =>
  (isSections(ground) ? ground.map((section) => section.ground) : [ground]).filter(
    (each) => each !== 'conductor',
  );

export const isSections = (ground: Scene['ground']): ground is Extract<Scene['ground'], readonly unknown[]> =>
  Array.isArray(ground);

const isGroundName = (name: PathName): boolean => name === 'permittivity' || name === 'conductivitySPerM';

/** The scene's own values of the parts, antenna or ground, that hold an unknown. */
export function knownSite(scene: Scene, names: readonly PathName[]): SiteConditions {
  const { heightM, tiltDeg, beamWidthDeg, frequencyHz } = scene.source;
  return {
    ...(!names.every(isGroundName) && { antenna: { heightM, tiltDeg, beamWidthDeg } }),
    ...(names.some(isGroundName) && { ground: groundConstants(lossyGrounds(scene)[0], frequencyHz) }),
  };
}

/** Puts each value in the place of its name, and `fill` of the known value in every other place. */
export function placed<A>(
  { antenna, ground }: SiteConditions,
  names: readonly PathName[],
  values: readonly A[],
  fill: (known: number) => A,
): SiteConditions<A> {
  const pick = (name: PathName, known: number): A => values[names.indexOf(name)] ?? fill(known);
  const constants: GroundConstants<A> | undefined = ground && {
    permittivity: pick('permittivity', ground.permittivity),
    conductivitySPerM: pick('conductivitySPerM', ground.conductivitySPerM),
  };
  return {
    ground: constants,
    antenna: antenna && {
      heightM: pick('antennaHeightM', antenna.heightM),
      tiltDeg: pick('tiltDeg', antenna.tiltDeg),
      beamWidthDeg: pick('beamWidthDeg', antenna.beamWidthDeg),
    },
  };
}

/** The reverse of `placed`. */
export const picked = (site: SiteConditions, names: readonly PathName[]): number[] =>
  names.map((name) => ON_PATH[name](site) ?? 0);

function complaintsOf(scenario: Scenario, unknowns: OtherUnknowns): (string | false | undefined)[] {
  const grounds = new Set(lossyGrounds(scenario).map((ground) => JSON.stringify(ground)));
  const seeksGround = Boolean(unknowns.permittivity ?? unknowns.conductivitySPerM);
  const stranger = Object.keys(unknowns).find((name) => !Object.hasOwn(DOMAINS, name));
  return [
    stranger &&
      `inversion.unknowns.${stranger} is not an unknown. Choose from ${Object.keys(DOMAINS).join(', ')}.`,
    ...Object.entries(DOMAINS).map(([name, domain]) => {
      const bounds = unknowns[name as keyof OtherUnknowns];
      return bounds && boundsComplaint(`inversion.unknowns.${name}`, bounds, domain);
    }),
    seeksGround &&
      grounds.size === 0 &&
      'inversion.unknowns seeks a constant of the ground, but the ground is a conductor. ' +
        'Give ground a material or constants to start from.',
    seeksGround &&
      grounds.size > 1 &&
      'inversion.unknowns seeks a constant of the ground, but the path crosses several lossy grounds. ' +
        'Only one can be sought: make the sections alike, or leave the ground known.',
    Boolean(unknowns.beamWidthDeg && scenario.source.pattern) &&
      'inversion.unknowns.beamWidthDeg has no effect on an antenna given by source.pattern. Remove one of them.',
  ];
}

export function siteOf(scenario: Scenario): Result<Site> {
  const unknowns = scenario.inversion?.unknowns ?? {};
  const forEachReceiver = (name: 'receiverGainDb' | 'receiverPhaseDeg'): Parameter[] => {
    const bounds = unknowns[name];
    return bounds ? scenario.receivers.map((_, i) => boundedParameter(`${name}[${i}]`, bounds, 0)) : [];
  };
  return unless(complaintsOf(scenario, unknowns), () => {
    const sought = (Object.keys(ON_PATH) as PathName[]).flatMap((name) => {
      const bounds = unknowns[name];
      return bounds ? [{ name, bounds }] : [];
    });
    const pathNames = sought.map(({ name }) => name);
    const starts = picked(knownSite(scenario, pathNames), pathNames);
    return {
      pathNames,
      path: sought.map(({ name, bounds }, i) => boundedParameter(name, bounds, starts[i])),
      gains: forEachReceiver('receiverGainDb'),
      phases: forEachReceiver('receiverPhaseDeg'),
    };
  });
}
