import { STANDARD_GRADIENT, type Profile } from 'ductwave/atmosphere';
import { CURVATURE_GRADIENT, lastAtOrBelow } from '#internal/atmosphere';

/** In M units a metre over a whole profile. Standard air has 0.118, and the strongest ducts about 1. */
const STEEPEST_MEAN_GRADIENT = 20;
const HIGHEST_PROFILE_KM = 50;

/** A hint, where a profile can only be in the wrong unit. */
export function unitMistakeIn({ heightsM, m }: Profile): string | undefined {
  if (m.every((value) => value > 1 && value < 1.01))
    return 'these values look like the refractive index. Give M units: (index − 1) × 10⁶, about 330 at the ground.';
  const top = heightsM.length - 1;
  const [spanM, change] = [heightsM[top] - heightsM[0], Math.abs(m[top] - m[0])];
  if (heightsM[top] <= HIGHEST_PROFILE_KM && change > STEEPEST_MEAN_GRADIENT * spanM)
    return `M changes by ${change.toFixed(0)} within ${Number(spanM.toPrecision(3))} m. Are the heights in kilometres?`;
  return undefined;
}

/** Over so many metres no real air keeps up a gradient that is far from the standard. */
const DEEP_M = { forDoubt: 200, forUnits: 3000 };

/** Where a table's gradient is that of the other refractivity, or of another unit of height. */
export function gradientDoubts({ heightsM, m }: Profile, given: 'm' | 'n'): string[] {
  const top = heightsM.length - 1;
  const gradientFrom = (i: number): number => (m[top] - m[i]) / (heightsM[top] - heightsM[i]);
  const spanM = heightsM[top] - heightsM[0];
  if (spanM < DEEP_M.forDoubt) return [];
  const [whole, upper] = [gradientFrom(0), gradientFrom(lastAtOrBelow(heightsM, heightsM[0] + spanM / 2))];
  if (given === 'n')
    return Math.min(whole, upper) > CURVATURE_GRADIENT + STANDARD_GRADIENT / 2
      ? ['has an N that rises with height, as M does. If these values are M, give them as "m".']
      : [];
  if (whole < 0 && upper < 0 && gradientFrom(top - 1) < STANDARD_GRADIENT / 2)
    return [
      'has an M that falls all the way up, as N does, and is one deep duct. If these values are N, give them as "n".',
    ];
  return spanM >= DEEP_M.forUnits && Math.max(whole, upper) < STANDARD_GRADIENT / 2
    ? [
        'has an M that rises at under half the usual rate. If the heights are in feet, say so in the heading, as in height_ft.',
      ]
    : [];
}
