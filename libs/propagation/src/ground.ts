import { complex, type Scalar } from 'ductwave/algebra';
import { type GroundConstants, groundConstants } from 'ductwave/atmosphere';
import type { Boundary } from './discrete/grid.js';
import { impedance } from './physics.js';
import type { GroundSection, Scene } from './scene.js';

const isSectioned = (ground: Scene['ground']): ground is readonly GroundSection[] => Array.isArray(ground);

export const groundSections = ({ ground = 'conductor' }: Scene): readonly GroundSection[] =>
  isSectioned(ground) ? ground : [{ fromM: 0, ground }];

/** The sign of the source's image in a conductor. */
export const imageSign = ({ source }: Scene): number => (source.polarization === 'H' ? -1 : 1);

/** Each section's condition. `replacement` stands for the constants of every lossy section. */
export function boundariesOf<A>(S: Scalar<A>, scene: Scene, replacement?: GroundConstants<A>): Boundary<A>[] {
  const C = complex(S);
  return groundSections(scene).map(({ ground }) => {
    if (ground === 'conductor') return imageSign(scene) < 0 ? 'pinned' : C.zero;
    const { permittivity, conductivitySPerM } = groundConstants(ground, scene.source.frequencyHz);
    const own = { permittivity: S.of(permittivity), conductivitySPerM: S.of(conductivitySPerM) };
    return impedance(C, scene.source, replacement ?? own);
  });
}
