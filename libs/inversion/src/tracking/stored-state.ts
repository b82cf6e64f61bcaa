// Reading a state that was stored, by this release or an earlier one.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as z from 'zod';
import { NAMED_CAUSES } from '../estimation/causes.js';
import { CAUSES } from '../estimation/diagnosis.js';
import { noPersistence } from '../estimation/persistence.js';
import type { Result } from '../failure.js';
import { gridOf } from '../grid/grid.js';
import { LEVEL_KINDS } from '../measurements.js';
import { FIELD_NOISE } from '../observations/field-noise.js';
import { FURTHEST_WATER_M, LEVEL_USES, RECEIVERS_ONLY } from '../problem/instruments.js';
import type { Problem } from '../problem/problem.js';
import type { Problems, ScenarioProblems } from '../problem/problems.js';
import { total } from '../support/sequences.js';
import { blockSizesOf, type TrackerState } from './state.js';

export const STATE_VERSION = 2;

const badState = (message: string): Result<never> => E.left({ kind: 'bad-state', message });

const header = z.object({ version: z.number(), method: z.string(), scenario: z.string() });
const variance = z.object({ log: z.number().min(-100).max(100), weight: z.number().positive() });
const instruments = z.object({
  weather: z.boolean(),
  tideReachM: z.number().min(0).max(FURTHEST_WATER_M),
  levels: z.enum(LEVEL_USES).optional(),
  bulk: z.literal(true).optional(),
});

function parsed<A>(schema: z.ZodType<A>, json: unknown): Result<A> {
  const result = schema.safeParse(json);
  if (result.success) return E.right(result.data);
  const [{ path, message }] = result.error.issues;
  return badState(
    `The state is damaged at ${path.join('.')}: ${message}. Restore a copy, or start a new state.`,
  );
}

/** Refuses a state that a later release, another method or another scenario made. */
function checkOrigin(
  initial: TrackerState,
  { version, method, scenario }: z.infer<typeof header>,
): Result<number> {
  if (version !== 1 && version !== STATE_VERSION)
    return badState(
      `The state has version ${version}, and this release reads versions 1 and ${STATE_VERSION}. Start a new one.`,
    );
  if (method !== initial.method)
    return badState(
      `The state was made by the method ${method}, not ${initial.method}. Use that method, or start a new state.`,
    );
  return scenario === initial.scenario
    ? E.right(version)
    : badState(
        'The state was made with another scenario. Use that scenario unchanged, or start a new state.',
      );
}

/**
 * Version 1 has the same unknowns in the same order, and the same noise.
 * Its rates of change belong to another model of the air, so those are learnt again.
 */
const fromVersion1 = ({ suiting }: Problems, json: unknown): Result<unknown> =>
  pipe(
    E.bindTo('old')(parsed(z.looseObject({ noise: variance }), json)),
    E.bind('problem', () => suiting(RECEIVERS_ONLY, {})),
    E.map(({ old, problem }) => ({
      ...old,
      version: STATE_VERSION,
      instruments: RECEIVERS_ONLY,
      blocks: blockSizesOf(problem),
      learnt: { [FIELD_NOISE]: old.noise },
    })),
  );

const blocks = z.array(z.object({ name: z.string(), size: z.number() }));

function schemaFor(
  problem: Problem,
  { version, method, scenario, memory }: TrackerState,
): z.ZodType<TrackerState> {
  const [own, grid] = [problem.unknowns.length, gridOf(problem)];
  const vector = z.array(z.number()).length(own);
  const covariance = z
    .array(vector)
    .length(own)
    .refine((rows) => rows.every((row, i) => row[i] >= 0), 'A variance is negative');
  const common = z.object({
    version: z.literal(version),
    time: z.number().nullable(),
    method: z.literal(method),
    scenario: z.literal(scenario),
    instruments,
    blocks: blocks.refine(
      (each) => JSON.stringify(each) === JSON.stringify(blockSizesOf(problem)),
      "These are not the scenario's unknowns",
    ),
    x: vector,
    learnt: z.record(z.string(), variance),
    watch: z
      .object({
        pattern: z.array(z.number()).length(noPersistence(problem).pattern.length),
        score: z.number().min(0),
        cause: z.enum(CAUSES).optional(),
        alike: z.array(z.enum(NAMED_CAUSES)).optional(),
        doubt: z.number().min(0).optional(),
        cleared: z.enum(NAMED_CAUSES).optional(),
        review: z.object({ wait: z.int().min(0), gap: z.int().min(1) }).optional(),
      })
      .optional(),
  });
  if (!memory) return common;
  const cells = z
    .array(z.number())
    .length(grid ? grid.points.length * grid.size : 0)
    .refine(
      (values) =>
        Math.abs(total(values.map((value, i) => (i % (grid?.size ?? 1) === 0 ? Math.abs(value) : 0))) - 1) <
        1e-6,
      'The weights do not sum to 1',
    );
  return common.extend({
    memory: z.object({
      covariance,
      shown: vector.optional(),
      intervals: z.array(z.number().positive()),
      continued: z.boolean(),
      restarted: z.boolean().optional(),
      trusted: z.boolean(),
      amplitudeOnly: z.boolean().optional(),
      waterLevelM: z.number().optional(),
      bulk: z
        .object({ ductHeightM: z.number().min(0), stabilityPerM: z.number(), isReliable: z.boolean() })
        .optional(),
      rivals: z.array(z.object({ mean: vector, covariance, penalty: z.number() })).optional(),
      grid: z.object({ cells, strays: z.record(z.string(), z.number()).optional() }).optional(),
    }),
  });
}

const ofOneKind = ({ suiting }: Problems, initial: TrackerState, json: unknown): Result<TrackerState> =>
  E.flatMap(parsed(z.object({ instruments }), json), (given) =>
    E.flatMap(suiting(given.instruments, {}), (problem) => parsed(schemaFor(problem, initial), json)),
  );

function withKinds(
  problems: ScenarioProblems,
  initial: TrackerState,
  state: TrackerState,
  json: unknown,
): Result<TrackerState> {
  const [, ...rest] = problems.ofEachKind(state.instruments);
  if (rest.length === 0 || state.time === null) return E.right(state);
  const chances = z
    .array(z.number().min(0))
    .length(rest.length + 1)
    .refine((each) => total(each) > 0, 'Every chance is 0');
  const schema = z.object({ kinds: z.object({ others: z.array(z.unknown()).length(rest.length), chances }) });
  return E.flatMap(parsed(schema, json), ({ kinds }) =>
    pipe(
      rest,
      E.traverseArrayWithIndex((i, own) => ofOneKind(own, initial, kinds.others[i])),
      E.map((others) => ({ ...state, kinds: { ...kinds, others } })),
    ),
  );
}

const runRow = z.object({
  age: z.int().min(0),
  position: z.object({ rangeM: z.number(), heightM: z.number() }),
  reading: z.object({
    receiver: z.int().min(0),
    frequencyHz: z.number().optional(),
    amplitude: z.number(),
    phaseRad: z.number().optional(),
    level: z.object({ kind: z.enum(LEVEL_KINDS), db: z.number(), isBound: z.boolean().optional() }),
  }),
});
const storedRun = z.object({
  before: z.unknown(),
  interval: z.number().positive().optional(),
  rows: z.array(runRow),
});

function withRun(problems: ScenarioProblems, initial: TrackerState, json: unknown): Result<TrackerState> {
  const whole = (given: unknown): Result<TrackerState> =>
    E.flatMap(ofOneKind(problems, initial, given), (state) => withKinds(problems, initial, state, given));
  return pipe(
    E.bindTo('state')(whole(json)),
    E.bind('held', () => parsed(z.object({ run: storedRun.optional() }), json)),
    E.flatMap(({ state, held: { run } }) =>
      run
        ? E.map((before: TrackerState) => ({ ...state, run: { ...run, before } }))(whole(run.before))
        : E.right(state),
    ),
  );
}

/** The state must have come from a tracker with this initial state. */
export function restoreState(
  problems: ScenarioProblems,
  initial: TrackerState,
  json: unknown,
): Result<TrackerState> {
  const origin = header.safeParse(json).data;
  if (!origin)
    return badState("This is not a tracker's state. Give the one that was saved, or start a new one.");
  return pipe(
    checkOrigin(initial, origin),
    E.flatMap((version) => (version === 1 ? fromVersion1(problems, json) : E.right(json))),
    E.flatMap((current) => withRun(problems, initial, current)),
  );
}

/** As `restoreState`, but takes a state of this release on trust, which is quicker. */
export const currentState = (
  problems: ScenarioProblems,
  initial: TrackerState,
  state: TrackerState,
): Result<TrackerState> =>
  state.version === STATE_VERSION
    ? E.as(checkOrigin(initial, state), state)
    : restoreState(problems, initial, state);
