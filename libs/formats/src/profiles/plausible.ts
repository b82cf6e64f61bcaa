import type { Profile } from 'ductwave/atmosphere';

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
