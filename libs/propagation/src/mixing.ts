import type { Profile } from 'ductwave/atmosphere';
import { matchLayers, mixLayers } from '#internal/atmosphere';
import type { ProfileAtRange, Scene } from './scene.js';

/** Mixed linearly, two profiles whose layers are this far apart differ from a moving layer only at its corners. */
const LONGEST_MOVE_M = 2;
const MOST_PIECES = 100;

function between(fromM: number, from: Profile, { rangeM, profile }: ProfileAtRange): ProfileAtRange[] {
  const match = matchLayers(from, profile);
  const moveM = Math.max(...match.map(([here, there]) => Math.abs(there - here)));
  const pieces = Math.min(MOST_PIECES, Math.ceil(moveM / LONGEST_MOVE_M));
  return Array.from({ length: pieces - 1 }, (_, i) => (i + 1) / pieces).map((share) => ({
    rangeM: fromM + share * (rangeM - fromM),
    profile: mixLayers(from, profile, share, match),
  }));
}

export const followsLayers = ({ mixing, profilesAlongPath = [] }: Scene): boolean =>
  mixing === 'layers' && profilesAlongPath.length > 0;

/** The same air, with enough profiles put in for linear mixing to follow its layers. */
export const withLayersFollowed = (scene: Scene): Scene =>
  followsLayers(scene)
    ? {
        ...scene,
        mixing: 'linear',
        profilesAlongPath: scene.profilesAlongPath?.flatMap((next, i, all) => [
          ...between(all[i - 1]?.rangeM ?? 0, (all[i - 1] ?? scene).profile, next),
          next,
        ]),
      }
    : scene;
