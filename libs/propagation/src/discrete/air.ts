/** Profiles as the grid sees them: averaged about each row, so that corners between rows cost no accuracy. */
import { mAt, type Profile } from 'ductwave/atmosphere';
import { accumulate, type Band, type LinearMap, type Run } from './linear.js';

/** Heights `bottomM + i·dzM`. It spans the grid wherever the terrain carries it. */
export interface Lattice {
  readonly bottomM: number;
  readonly dzM: number;
  readonly count: number;
}

/** A function that is linear between its points and zero outside them. */
type Polyline = readonly (readonly [heightM: number, value: number])[];

/** The integral of the polyline against each lattice point's hat function, in units of Δz. */
function hatIntegrals(
  { bottomM, dzM }: Lattice,
  polyline: Polyline,
  first: number,
  count: number,
): Float64Array {
  const integrals = new Float64Array(count);
  for (let i = 1; i < polyline.length; i++) {
    const [from, to] = [polyline[i - 1], polyline[i]].map(([heightM]) => (heightM - bottomM) / dzM - first);
    if (to <= from) continue;
    const start = polyline[i - 1][1];
    const rate = (polyline[i][1] - start) / (to - from);
    for (let cell = Math.max(0, Math.floor(from)); cell < Math.min(to, count - 1); cell++) {
      const low = Math.max(from, cell);
      const length = Math.min(to, cell + 1) - low;
      const middle = low + length / 2;
      const area = length * (start + rate * (middle - from));
      const upperShare = area * (middle - cell) + (rate * length * length * length) / 12;
      integrals[cell] += area - upperShare;
      integrals[cell + 1] += upperShare;
    }
  }
  return integrals;
}

/** Hat averages, less a twelfth of their second difference: for a smooth function, its values to fourth order. */
function averaged(lattice: Lattice, polyline: Polyline): Band {
  const indexOf = (point: number): number => (polyline[point][0] - lattice.bottomM) / lattice.dzM;
  const first = Math.min(lattice.count, Math.max(0, Math.floor(indexOf(0)) - 1));
  const end = Math.max(first, Math.min(lattice.count, Math.ceil(indexOf(polyline.length - 1)) + 2));
  const hats = hatIntegrals(lattice, polyline, first, end - first + 2);
  // The lowest point has half a hat, as if the air were mirrored in the ground.
  if (first === 0) hats[0] *= 2;
  const beneath = first === 0 ? hats[1] : 0;
  const values = new Float64Array(end - first);
  for (let i = 0; i < values.length; i++) {
    values[i] = hats[i] - ((i > 0 ? hats[i - 1] : beneath) - 2 * hats[i] + hats[i + 1]) / 12;
  }
  return { first, values };
}

export const pointsBetween = (profile: Profile, fromM: number, toM: number): Polyline => [
  [fromM, mAt(profile, fromM)],
  ...profile.heightsM.map((z, i) => [z, profile.m[i]] as const).filter(([z]) => z > fromM && z < toM),
  [toM, mAt(profile, toM)],
];

const ceilingM = ({ bottomM, dzM, count }: Lattice): number => bottomM + (count + 1) * dzM;

export const averagedProfile = (lattice: Lattice, profile: Profile): Float64Array =>
  averaged(lattice, pointsBetween(profile, lattice.bottomM, ceilingM(lattice))).values;

/** M on the lattice is `fixed`, plus `fromKnots` of M at the knots. */
export interface KnotBasis {
  readonly fixed: Float64Array;
  readonly fromKnots: LinearMap;
}

/** M at the knots of each profile, from that of all of them in turn. */
export const byProfile = <A>(m: readonly A[], knots: number): A[][] =>
  Array.from({ length: m.length / knots }, (_, i) => m.slice(i * knots, (i + 1) * knots));

/** Each band times one entry of the source. */
const spreading = ({ first, values }: Band, entry: number): Run => ({
  to: { first, step: 1 },
  from: { first: entry, step: 0 },
  count: values.length,
  weights: values,
});

/** Above the last knot the background holds. Below the first, M keeps the background's shape. */
export function knotBasis(lattice: Lattice, background: Profile, knotsM: readonly number[]): KnotBasis {
  const topM = knotsM[knotsM.length - 1];
  const fixed = new Float64Array(lattice.count);
  const sunken = pointsBetween(background, lattice.bottomM, 0).map(
    ([z, m]) => [z, m - mAt(background, 0)] as const,
  );
  const aloft = pointsBetween(background, topM, Math.max(topM, ceilingM(lattice)));
  const beyondKnots = [sunken, aloft].map((polyline) => spreading(averaged(lattice, polyline), 0));
  accumulate({ first: 0, values: fixed }, beyondKnots, { first: 0, values: Float64Array.of(1) });
  const hat = (heightM: number, i: number): Polyline => [
    i === 0 ? [lattice.bottomM, 1] : [knotsM[i - 1], 0],
    [heightM, 1],
    [knotsM[i + 1] ?? heightM, 0],
  ];
  return { fixed, fromKnots: knotsM.map((heightM, i) => spreading(averaged(lattice, hat(heightM, i)), i)) };
}
