import { interpolate, real } from 'ductwave/algebra';
import { findDucts, mAt, type Profile } from 'ductwave/atmosphere';
import { profileError, type Estimate } from 'ductwave/inversion';
import type { TimedProfile } from 'ductwave/report';
import * as z from 'zod';
import { mean, rms } from './statistics.js';

const meshSchema = z.object({
  dxM: z.number(),
  dzM: z.number(),
  topM: z.number(),
  pade: z.tuple([z.number(), z.number()]).readonly(),
});

/** What is kept of a trial. What release 0.1.0 did not keep is optional; any other change needs a new version of the store. */
export const resultSchema = z.object({
  /** At each time step. */
  errors: z.array(z.number()),
  /** The mean error of keeping the scenario's profile throughout. */
  firstGuessError: z.number(),
  flaggedShare: z.number(),
  /** The share of true values inside the 95% band, for a method that gives one. */
  inBandShare: z.number().optional(),
  /** The share of steps that are wrong and not flagged, for a method that gives error bars. */
  wrongYetOkShare: z.number().optional(),
  /** The RMS miss of M over all steps and heights. */
  miss: z.number().optional(),
  /** The RMS miss of the duct's height over all steps, for readings in decibels. */
  ductMissM: z.number().optional(),
  iterations: z.number(),
  profileS: z.number(),
  mesh: meshSchema,
  truthMesh: meshSchema,
  warnings: z.array(z.string()),
});

export type TrialResult = z.infer<typeof resultSchema>;

type Score = Omit<TrialResult, 'profileS' | 'mesh' | 'truthMesh' | 'warnings'>;

const SIGMAS_IN_95_PERCENT = 1.96;

/** A step is wrong if its RMS miss is over both: in M units, and in its own RMS sigma. */
const WRONG = { miss: 3, sigmas: 2 };

const EVEN_HEIGHTS = 100;
/** In M units. A weaker fall of M is a ripple. */
const WEAKEST_DUCT = 1;

interface Found {
  readonly heightM: number;
  readonly m: number;
  readonly sigma?: number;
}

/** A top node that is held does not count. */
const atNodes = ({ heightsM, m, sigma, absolute }: Estimate): Found[] =>
  heightsM.slice(0, absolute ? undefined : -1).map((heightM, i) => ({ heightM, m: m[i], sigma: sigma?.[i] }));

/** Most of an evaporation duct's knots lie in the lowest metre, and would outvote the rest. */
function atEvenHeights({ heightsM, m, sigma }: Estimate): Found[] {
  const topM = Math.max(...heightsM);
  return Array.from({ length: EVEN_HEIGHTS }, (_, i) => {
    const heightM = (topM * (i + 0.5)) / EVEN_HEIGHTS;
    const at = (values: readonly number[]): number => interpolate(real, heightsM, values, heightM);
    return { heightM, m: at(m), sigma: sigma && at(sigma) };
  });
}

/** The top of the strongest trapping layer, and 0 with none. */
const ductHeightM = (profile: Profile): number =>
  findDucts(profile, WEAKEST_DUCT)
    .sort((a, b) => b.deficit - a.deficit)
    .at(0)?.topM ?? 0;

function missesOf(
  truth: Profile,
  found: readonly Found[],
  status: Estimate['status'],
): { misses: number[]; hits: number[]; isWrongYetOk: boolean } {
  const misses = found.map(({ heightM, m }) => m - mAt(truth, heightM));
  const sigmas = found.flatMap(({ sigma }) => sigma ?? []);
  return {
    misses,
    hits: sigmas.map((deviation, i) => Number(Math.abs(misses[i]) <= SIGMAS_IN_95_PERCENT * deviation)),
    isWrongYetOk: status === 'ok' && rms(misses) > Math.max(WRONG.miss, WRONG.sigmas * rms(sigmas)),
  };
}

/** A flagged step is scored like any other: leaving it out would flatter the method. */
export function score(
  history: readonly TimedProfile[],
  firstGuess: Profile,
  estimates: readonly Estimate[],
  inLevels = false,
): Score {
  const { heightsM } = estimates[0];
  const kept = { heightsM, m: heightsM.map((heightM) => mAt(firstGuess, heightM)) };
  const steps = estimates.map((estimate, step) =>
    missesOf(history[step].profile, (inLevels ? atEvenHeights : atNodes)(estimate), estimate.status),
  );
  const hits = steps.flatMap((step) => step.hits);
  return {
    errors: estimates.map((estimate, step) => profileError(history[step].profile, estimate, firstGuess)),
    firstGuessError: mean(history.map(({ profile }) => profileError(profile, kept, firstGuess))),
    flaggedShare: mean(estimates.map(({ status }) => Number(status !== 'ok'))),
    ...(hits.length > 0 && {
      inBandShare: mean(hits),
      wrongYetOkShare: mean(steps.map(({ isWrongYetOk }) => Number(isWrongYetOk))),
    }),
    miss: rms(steps.flatMap(({ misses }) => misses)),
    ...(inLevels && {
      ductMissM: rms(estimates.map((found, step) => ductHeightM(found) - ductHeightM(history[step].profile))),
    }),
    iterations: mean(estimates.map(({ iterations }) => iterations)),
  };
}

const NOTICEABLE_OFFSET = 1;

/** No method can find a constant added to M, so a history that drifts at the top node is scored unfairly. */
export function offsetWarnings(
  history: readonly TimedProfile[],
  firstGuess: Profile,
  topM: number,
): string[] {
  const offset = history.reduce(
    (most, { profile }) => Math.max(most, Math.abs(mAt(profile, topM) - mAt(firstGuess, topM))),
    0,
  );
  if (offset < NOTICEABLE_OFFSET) return [];
  return [
    `At the top node, ${topM} m, the history's M is up to ${offset.toFixed(1)} from the scenario's. No method can find a constant added to M, so the errors include that offset. Give every profile the scenario's M there.`,
  ];
}
