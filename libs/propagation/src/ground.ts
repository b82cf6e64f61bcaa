import { complex, type Scalar } from 'ductwave/algebra';
import { type Ground, groundConstants, type Waves } from 'ductwave/atmosphere';
import { isWaterSurface, rmsWaveHeightM } from '#internal/atmosphere';
import type { Boundary } from './discrete/grid.js';
import { impedance, wavenumberPerM } from './physics.js';
import { coherentShare, grazingStretches, roughImpedance, struckSin } from './rough-sea.js';
import type { Conditions, GroundSection, Scene } from './scene.js';

/** Ground with one condition. */
export interface Section extends GroundSection {
  /** On rough water only. */
  readonly grazingSin?: number;
}

/** What decides the ground's conditions. What is absent stays as in the scene. */
export interface Underfoot<A> extends Pick<Conditions<A>, 'ground' | 'waveHeightM'> {
  /** In M units; see `trappingOf`. */
  readonly trapping?: A;
}

const isSectioned = (ground: Scene['ground']): ground is readonly GroundSection[] => Array.isArray(ground);

/** Water that states waves of its own, even of no height, keeps them. */
function roughened(ground: Ground, waves: Waves | undefined): Ground {
  if (!waves || !isWaterSurface(ground)) return ground;
  const water = typeof ground === 'string' ? { material: ground } : ground;
  return (water.waveHeightM ?? water.windMPerS) === undefined ? { ...water, ...waves } : ground;
}

export const groundSections = ({ ground = 'conductor', waves }: Scene): readonly GroundSection[] =>
  (isSectioned(ground) ? ground : [{ fromM: 0, ground }]).map((section) => ({
    fromM: section.fromM,
    ground: roughened(section.ground, waves),
  }));

/** The RMS height of the highest waves on the path; 0 if it is smooth. */
export const roughnessM = (scene: Scene): number =>
  groundSections(scene).reduce((most, { ground }) => Math.max(most, rmsWaveHeightM(ground)), 0);

/** The scene's sections, with rough water cut wherever its condition changes. */
export const sectionsOf = (scene: Scene): Section[] =>
  groundSections(scene).flatMap((section, i, all) =>
    rmsWaveHeightM(section.ground) > 0
      ? grazingStretches(scene, i > 0 ? section.fromM : 0, all[i + 1]?.fromM ?? Infinity).map((stretch) => ({
          ...section,
          ...stretch,
        }))
      : [section],
  );

/** The sign of the source's image in a conductor. */
export const imageSign = ({ source }: Scene): number => (source.polarization === 'H' ? -1 : 1);

/** Each section's condition. */
export function boundariesOf<A>(
  S: Scalar<A>,
  scene: Scene,
  sections: readonly Section[],
  { ground: replacement, waveHeightM, trapping = S.zero }: Underfoot<A>,
): Boundary<A>[] {
  const [C, { source }] = [complex(S), scene];
  return sections.map(({ ground, grazingSin }) => {
    if (ground === 'conductor') return imageSign(scene) < 0 ? 'pinned' : C.zero;
    const { permittivity, conductivitySPerM } = groundConstants(ground, source.frequencyHz);
    const own = { permittivity: S.of(permittivity), conductivitySPerM: S.of(conductivitySPerM) };
    const smooth = impedance(C, source, replacement ?? own);
    if (grazingSin === undefined) return smooth;
    const sin = struckSin(S, grazingSin, trapping);
    const rmsHeightM = waveHeightM === undefined ? rmsWaveHeightM(ground) : S.div(waveHeightM, 4);
    return roughImpedance(S, smooth, sin, coherentShare(S, wavenumberPerM(source), rmsHeightM, sin));
  });
}
