import * as E from 'fp-ts/lib/Either.js';
import * as z from 'zod';
import type { Matrix, Vector } from '#internal/optimize';
import type { Variance } from '../estimation/variance.js';
import type { Estimate } from '../estimate.js';
import type { Result } from '../model/index.js';
import type { Scenario } from '../scenario.js';

export type TrackingMethod = 'filter' | 'lbfgsb';

/** What the filter carries beside the unknowns. */
export interface FilterMemory {
  readonly covariance: Matrix;
  /** How fast the air changes: one size for each shape of change. */
  readonly rates: readonly Variance[];
  /** The last few times between steps. */
  readonly intervals: Vector;
  /** Whether the last step carried the profile on from the one before. */
  readonly continued: boolean;
  /** Whether the last step was sound enough for the next to go without a search. */
  readonly trusted: boolean;
}

/** Plain JSON. Store it whole, and read it back through `restore`: only `version` and `time` are for users to read. */
export interface TrackerState {
  readonly version: 1;
  /** Of the last step; null before the first. */
  readonly time: number | null;
  readonly method: TrackingMethod;
  /** A digest of the scenario. */
  readonly scenario: string;
  readonly x: Vector;
  readonly noise: Variance;
  readonly memory?: FilterMemory;
}

export interface TrackedStep {
  readonly state: TrackerState;
  readonly estimate: Estimate;
}

const withSortedKeys = (_: string, value: unknown): unknown =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** FNV-1a of the scenario's JSON. It guards against a mix-up, not against forgery. */
export function digestOf(scenario: Scenario): string {
  const text = JSON.stringify(scenario, withSortedKeys);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

const badState = (message: string): Result<never> => E.left({ kind: 'bad-state', message });

/** Refuses a state that another version, method or scenario made. */
export function checkOrigin<State extends Readonly<Record<'version' | 'method' | 'scenario', unknown>>>(
  initial: TrackerState,
  state: State,
): Result<State> {
  if (state.version !== initial.version) {
    return badState(
      `The state has version ${state.version}, and this release reads version ${initial.version}. Start a new one.`,
    );
  }
  if (state.method !== initial.method) {
    return badState(
      `The state was made by the method ${state.method}, not ${initial.method}. Use that method, or start a new state.`,
    );
  }
  return state.scenario === initial.scenario
    ? E.right(state)
    : badState(
        'The state was made with another scenario. Use that scenario unchanged, or start a new state.',
      );
}

function schemaLike({ version, method, scenario, x, memory }: TrackerState): z.ZodType<TrackerState> {
  const vector = z.array(z.number()).length(x.length);
  const variance = z.object({ log: z.number().min(-100).max(100), weight: z.number().positive() });
  const common = z.object({
    version: z.literal(version),
    time: z.number().nullable(),
    method: z.literal(method),
    scenario: z.literal(scenario),
    x: vector,
    noise: variance,
  });
  if (!memory) return common;
  return common.extend({
    memory: z.object({
      covariance: z
        .array(vector)
        .length(x.length)
        .refine((rows) => rows.every((row, i) => row[i] >= 0), 'A variance is negative'),
      rates: z.array(variance).length(memory.rates.length),
      intervals: z.array(z.number().positive()),
      continued: z.boolean(),
      trusted: z.boolean(),
    }),
  });
}

/** Reads a stored state, which must have come from a tracker with this initial state. */
export function restoreState(initial: TrackerState, json: unknown): Result<TrackerState> {
  const header = z.object({ version: z.number(), method: z.string(), scenario: z.string() }).safeParse(json);
  if (!header.success)
    return badState("This is not a tracker's state. Give the one that was saved, or start a new one.");
  const origin = checkOrigin(initial, header.data);
  if (E.isLeft(origin)) return origin;
  const parsed = schemaLike(initial).safeParse(json);
  if (parsed.success) return E.right(parsed.data);
  const [{ path, message }] = parsed.error.issues;
  return badState(
    `The state is damaged at ${path.join('.')}: ${message}. Restore a copy, or start a new state.`,
  );
}
