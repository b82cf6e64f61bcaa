/** A duct steepens the rays that strike a rough sea, so the sea's condition depends on the air. This is that link. */
import { complex, interpolate, type Operand, real, type Scalar } from 'ductwave/algebra';
import { mAt, type Profile } from 'ductwave/atmosphere';
import { gradient } from 'ductwave/autodiff';
import { lastAtOrBelow } from '#internal/atmosphere';
import type { Linearized } from './compiled/forward.js';
import type { MarchConditions } from './conditions.js';
import { byProfile } from './discrete/air.js';
import { roughnessM } from './ground.js';
import { turningTopM } from './rough-sea.js';
import type { Conditions, Scene } from './scene.js';

const C = complex(real);

/** How far the typical trapped ray's level lies from the steepest one's towards the shallowest's. Chosen against sums of modes. */
const TYPICAL_LEVEL = 0.75;

/** M at any height, and more quickly at the heights at which it bends. */
interface Air<A> {
  readonly heightsM: readonly number[];
  readonly atBend: (index: number) => A;
  readonly at: (heightM: Operand<A>) => A;
}

const fixedAir = <A>(S: Scalar<A>, profile: Profile): Air<A> => ({
  heightsM: profile.heightsM,
  atBend: (i) => S.of(profile.m[i]),
  at: (heightM) => {
    const z = S.primal(heightM);
    const aboveM = profile.heightsM.find((each) => each > z) ?? z + 1;
    const gradientPerM = (mAt(profile, aboveM) - mAt(profile, z)) / (aboveM - z);
    return S.add(mAt(profile, z), S.mul(gradientPerM, S.sub(heightM, z)));
  },
});

/** The fall of M from the waves' crests to the level of a typical trapped ray, as a mean over the path's profiles. */
function trappingIn<A>(S: Scalar<A>, scene: Scene, leading: readonly Air<A>[], crestM: A): A {
  const lowestM = scene.receivers.reduce((least, { heightM }) => Math.min(least, heightM), Infinity);
  const topsM = [turningTopM(scene), Math.max(scene.source.heightM, lowestM)];
  const airs = [...leading, ...(scene.profilesAlongPath ?? []).map(({ profile }) => fixedAir(S, profile))];
  const falls = airs.map(({ heightsM, atBend, at }) => {
    const atCrest = at(crestM);
    const [steepest, shallowest] = topsM.map((topM) => {
      let least = atCrest;
      for (let i = lastAtOrBelow(heightsM, S.primal(crestM)) + 1; heightsM[i] < topM; i++)
        least = S.min(least, atBend(i));
      return topM > S.primal(crestM) ? S.min(least, at(topM)) : least;
    });
    return S.sub(atCrest, S.add(steepest, S.mul(TYPICAL_LEVEL, S.sub(shallowest, steepest))));
  });
  return S.div(
    falls.reduce((a, b) => S.add(a, b)),
    falls.length,
  );
}

/** Undefined over a smooth path. */
export function trappingOf(scene: Scene): number | undefined {
  const crestM = roughnessM(scene);
  return crestM > 0 ? trappingIn(real, scene, [fixedAir(real, scene.profile)], crestM) : undefined;
}

/** The march takes the trapping as a condition of its own. These chain it to the conditions that it follows from. */
export interface TrappingChain {
  readonly added: <A>(S: Scalar<A>, conditions: Conditions<A>) => MarchConditions<A>;
  readonly jacobian: (
    conditions: Conditions,
    directions: readonly Conditions[],
    along: (directions: readonly MarchConditions[]) => Linearized,
  ) => Linearized;
  readonly gradient: (conditions: Conditions, ofMarch: MarchConditions) => Conditions;
}

const SMOOTH: TrappingChain = {
  added: (_, conditions) => conditions,
  jacobian: (_, directions, along) => along(directions),
  gradient: (_, ofMarch) => ofMarch,
};

export function trappingChain(scene: Scene, knotsM: readonly number[]): TrappingChain {
  if (roughnessM(scene) === 0) return SMOOTH;
  const topM = knotsM[knotsM.length - 1];
  const heightsM = [...knotsM, ...scene.profile.heightsM.filter((z) => z > topM)];
  const trappingUnder = <A>(S: Scalar<A>, { m, waveHeightM }: Conditions<A>): A => {
    const background = fixedAir(S, scene.profile);
    const airs = byProfile(m, knotsM.length).map((atKnots): Air<A> => ({
      heightsM,
      atBend: (i) => (i < knotsM.length ? atKnots[i] : background.at(heightsM[i])),
      at: (z) => (S.primal(z) <= topM ? interpolate(S, knotsM, atKnots, z) : background.at(z)),
    }));
    return trappingIn(
      S,
      scene,
      airs,
      waveHeightM === undefined ? S.of(roughnessM(scene)) : S.div(waveHeightM, 4),
    );
  };
  /** In M at each knot, and then in the waves' height. */
  const slopesAt = ({ m, waveHeightM = 4 * roughnessM(scene) }: Conditions): number[] =>
    gradient(
      (S, x) => trappingUnder(S, { m: x.slice(0, -1), waveHeightM: x[m.length] }),
      [...m, waveHeightM],
    );

  return {
    added: (S, conditions) => ({ ...conditions, trapping: trappingUnder(S, conditions) }),
    jacobian: (conditions, directions, along) => {
      const slopes = slopesAt(conditions);
      const { field, tangents } = along([...directions, { m: conditions.m.map(() => 0), trapping: 1 }]);
      const inTrapping = tangents[directions.length];
      return {
        field,
        tangents: directions.map(({ m, waveHeightM = 0 }, d) => {
          const rate = [...m, waveHeightM].reduce((total, each, i) => total + each * slopes[i], 0);
          return tangents[d].map((tangent, i) => C.add(tangent, C.scale(inTrapping[i], rate)));
        }),
      };
    },
    gradient: (conditions, { trapping = 0, ...direct }) => {
      const slopes = slopesAt(conditions);
      return {
        ...direct,
        m: direct.m.map((slope, i) => slope + trapping * slopes[i]),
        ...(direct.waveHeightM !== undefined && {
          waveHeightM: direct.waveHeightM + trapping * slopes[direct.m.length],
        }),
      };
    },
  };
}
