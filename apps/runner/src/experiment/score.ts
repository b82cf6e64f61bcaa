import { mAt, type Profile } from 'ductwave/atmosphere';
import { profileError, type Estimate } from 'ductwave/inversion';
import * as z from 'zod';
import { mean } from './statistics.js';
import type { Study } from './study.js';

const meshSchema = z.object({
  dxM: z.number(),
  dzM: z.number(),
  topM: z.number(),
  pade: z.tuple([z.number(), z.number()]).readonly(),
});

/** What is kept of a trial. A change here needs a new version of the store. */
export const resultSchema = z.object({
  /** At each time step. */
  errors: z.array(z.number()),
  /** The mean error of keeping the scenario's profile throughout. */
  firstGuessError: z.number(),
  flaggedShare: z.number(),
  /** The share of true values inside the 95% band, for a method that gives one. */
  inBandShare: z.number().optional(),
  iterations: z.number(),
  profileS: z.number(),
  mesh: meshSchema,
  truthMesh: meshSchema,
  warnings: z.array(z.string()),
});

export type TrialResult = z.infer<typeof resultSchema>;

type Score = Omit<TrialResult, 'profileS' | 'mesh' | 'truthMesh' | 'warnings'>;

const SIGMAS_IN_95_PERCENT = 1.96;

/** One for each height inside the band and zero for each outside. The top node is held, so it does not count. */
const bandHits = (truth: Profile, { heightsM, m, sigma = [] }: Estimate): number[] =>
  sigma
    .slice(0, -1)
    .map((deviation, i) =>
      Number(Math.abs(m[i] - mAt(truth, heightsM[i])) <= SIGMAS_IN_95_PERCENT * deviation),
    );

/** A flagged step is scored like any other: leaving it out would flatter the method. */
export function score({ history }: Study, firstGuess: Profile, estimates: readonly Estimate[]): Score {
  const { heightsM } = estimates[0];
  const kept = { heightsM, m: heightsM.map((heightM) => mAt(firstGuess, heightM)) };
  const hits = estimates.flatMap((estimate, step) => bandHits(history[step].profile, estimate));
  return {
    errors: estimates.map((estimate, step) => profileError(history[step].profile, estimate, firstGuess)),
    firstGuessError: mean(history.map(({ profile }) => profileError(profile, kept, firstGuess))),
    flaggedShare: mean(estimates.map(({ status }) => Number(status !== 'ok'))),
    ...(hits.length > 0 && { inBandShare: mean(hits) }),
    iterations: mean(estimates.map(({ iterations }) => iterations)),
  };
}

const NOTICEABLE_OFFSET = 1;

/** No method can find a constant added to M, so a history that drifts at the top node is scored unfairly. */
export function offsetWarnings({ history }: Study, firstGuess: Profile, topM: number): string[] {
  const offset = history.reduce(
    (most, { profile }) => Math.max(most, Math.abs(mAt(profile, topM) - mAt(firstGuess, topM))),
    0,
  );
  if (offset < NOTICEABLE_OFFSET) return [];
  return [
    `At the top node, ${topM} m, the history's M is up to ${offset.toFixed(1)} from the scenario's. No method can find a constant added to M, so the errors include that offset. Give every profile the scenario's M there.`,
  ];
}
