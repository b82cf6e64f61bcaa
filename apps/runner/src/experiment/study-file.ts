import { existsSync } from 'node:fs';
import { limits, readProfiles, readScenario, type ReadFile } from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import * as z from 'zod';
import {
  isDateLabel,
  frequencyHz,
  heightM,
  profileSchema,
  readDocument,
  readReferenced,
  receiversSchema,
  resolveProfile,
  resolveReceivers,
  resolveScenario,
  scenarioSchema,
  snrDb,
  type Place,
} from '#internal/formats';
import { LARGEST_UNCERTAINTY, paperHistory, usualReadings } from '#internal/inversion';
import { badInput, unwrap } from '../../../common/src/errors.js';
import { filesBeside } from '../../../common/src/host.js';
import { readInput, terminalHost } from '../io/input-file.js';
import { atClutterPatches } from '../io/placed-scenario.js';
import { warn } from '../io/terminal.js';
import { MAX_SEEDS } from './options.js';
import { resampled } from './history.js';
import { refuseMixtures } from './mixtures.js';
import { METHODS, seedsUpTo, type Case, type NoiseLevel, type StudiedLevel, type Study } from './study.js';

const MAX = { steps: 10_000, cases: 1000, trials: 100_000, reconstructions: 10_000_000, sensors: 100 };
const DEFAULT = { snrDb: 30, noiseDb: 1, seeds: 5, receivers: 'scenario', randomSteps: 30 };

const fromFile = z.strictObject({ file: z.string().min(1) });

const distinct = <A>(item: z.ZodType<A>, most: number): z.ZodType<A[]> =>
  z
    .array(item)
    .min(1)
    .max(most)
    .superRefine((items, context) => {
      const index = items.findIndex((value, i) => items.indexOf(value) < i);
      if (index >= 0)
        context.addIssue({ code: 'custom', path: [index], message: 'repeats an earlier value.' });
    });

const oneOrMore = <A>(item: z.ZodType<A>): z.ZodType<A | A[]> => z.union([item, distinct(item, MAX.cases)]);

const seed = z.int().min(0);

const seedRange = z
  .strictObject({ from: seed, to: seed })
  .refine(({ from, to }) => to >= from && to - from < MAX_SEEDS, {
    path: ['to'],
    message: `must be at least "from", for at most ${MAX_SEEDS} seeds.`,
  });

const sweepSchema = z
  .strictObject({
    frequencyHz: oneOrMore(frequencyHz),
    snrDb: oneOrMore(snrDb),
    noiseDb: oneOrMore(z.number().min(0).max(LARGEST_UNCERTAINTY.levelDb)),
    receivers: z.record(z.string(), receiversSchema),
    method: oneOrMore(z.enum(METHODS)),
    seeds: z.union([z.int().min(1).max(MAX_SEEDS), distinct(seed, MAX_SEEDS), seedRange]),
  })
  .partial();

const studySchema = z.strictObject({
  version: z.literal(1, { error: 'must be 1: this release of ductwave reads no other.' }).optional(),
  scenario: z.union([fromFile, scenarioSchema]),
  history: z.union([
    z.enum(['paper', 'random']),
    fromFile,
    z.array(z.strictObject({ time: z.number().min(-1e15).max(1e15), profile: profileSchema })).min(1),
  ]),
  steps: z.int().min(2).max(MAX.steps).optional(),
  readings: z.enum(['field', 'power', 'loss', 'clutter']).optional(),
  amplitudeOnly: z.boolean().default(false),
  strongestDeficit: z.number().min(0).max(100).optional(),
  tideGauge: z.boolean().optional(),
  weatherHeightsM: distinct(heightM, MAX.sensors).optional(),
  sweep: sweepSchema.default({}),
});

type Spec = z.infer<typeof studySchema>;
type Layout = readonly [name: string, receivers: readonly Receiver[]];

function scenarioOf({ scenario: spec }: Spec, place: Place, readFile: ReadFile): Scenario {
  const scenario =
    'file' in spec
      ? readReferenced(spec.file, place.at('file'), readFile, (input) =>
          readScenario(input, filesBeside(terminalHost, input.name)),
        )
      : resolveScenario(spec, place, readFile);
  if (scenario.profilesAlongPath?.length)
    place.refuse('has profilesAlongPath, but a study takes its air from the history. Remove it.');
  return scenario;
}

function givenHistory({ history }: Spec, place: Place, readFile: ReadFile): Pick<Study, 'history' | 'dated'> {
  if (history === 'random') return { history: [], dated: false };
  if (history === 'paper')
    return { history: paperHistory().map((profile, time) => ({ time, profile })), dated: false };
  if (Array.isArray(history)) {
    const timed = history.map(({ time, profile }, i) => {
      if (time <= history[i - 1]?.time)
        place.at(i, 'time').refuse(`must come after the time before it, ${history[i - 1].time}.`);
      return { time, profile: resolveProfile(profile, place.at(i, 'profile'), readFile) };
    });
    return { history: timed, dated: false };
  }
  const { profiles, warnings } = readReferenced(history.file, place.at('file'), readFile, readProfiles);
  warn(...warnings);
  const early = profiles.findIndex(({ time }, i) => time <= profiles[i - 1]?.time);
  if (early > 0)
    place
      .at('file')
      .refuse(
        `must have its profiles in order of time, but ${profiles[early].label} follows ${profiles[early - 1].label}.`,
      );
  return {
    history: profiles.map(({ time, profile }) => ({ time, profile })),
    dated: isDateLabel(profiles[0].label),
  };
}

function layoutsOf({ receivers }: Spec['sweep'], scenario: Scenario, place: Place): Layout[] {
  if (!receivers && scenario.receiversMove)
    place.refuse(
      'is needed, since the scenario takes its receivers from measurements. Name a layout, such as "run: [{ rangeM: { fromM: 8000, toM: 40000, stepM: 500 }, heightsM: [10] }]".',
    );
  if (!receivers) return [[DEFAULT.receivers, scenario.receivers]];
  const layouts = Object.entries(receivers).map(([name, masts]): Layout => [
    name,
    resolveReceivers(masts, place.at(name)),
  ]);
  return layouts.length > 0
    ? layouts
    : place.refuse(
        'must name at least one layout, such as "mast: [{ rangeM: 5000, heightsM: [2, 10, 20] }]".',
      );
}

/** A scenario that states its noise tells the method of it, so each case states its own. */
function variantOf(
  base: Scenario,
  frequencyHz: number,
  { snrDb, noiseDb }: NoiseLevel,
  receivers: readonly Receiver[],
): Scenario {
  const { inversion, uncertainty } = base;
  return {
    ...base,
    source: { ...base.source, frequencyHz },
    otherFrequenciesHz: base.otherFrequenciesHz?.filter((other) => other !== frequencyHz),
    receivers: base.receiversMove ? [] : receivers,
    inversion: inversion?.snrDb === undefined || snrDb === undefined ? inversion : { ...inversion, snrDb },
    ...(uncertainty?.levelDb !== undefined &&
      noiseDb !== undefined && { uncertainty: { ...uncertainty, levelDb: noiseDb } }),
  };
}

function readingsOf({ readings, amplitudeOnly }: Spec, scenario: Scenario): StudiedLevel | undefined {
  const kind = readings ?? (amplitudeOnly ? 'field' : usualReadings(scenario));
  return kind === 'field' ? undefined : kind;
}

const noisesOf = (sweep: Spec['sweep'], base: Scenario, readings?: StudiedLevel): NoiseLevel[] =>
  readings
    ? [sweep.noiseDb ?? base.uncertainty?.levelDb ?? DEFAULT.noiseDb].flat().map((noiseDb) => ({ noiseDb }))
    : [sweep.snrDb ?? base.inversion?.snrDb ?? DEFAULT.snrDb].flat().map((snrDb) => ({ snrDb }));

function casesOf(spec: Spec, base: Scenario, seeds: readonly number[], place: Place): Case[] {
  const [{ sweep }, readings] = [spec, readingsOf(spec, base)];
  const frequenciesHz = [sweep.frequencyHz ?? base.source.frequencyHz].flat();
  const noises = noisesOf(sweep, base, readings);
  const layouts = layoutsOf(sweep, base, place.at('receivers')).map(([name, receivers]): Layout => [
    name,
    readings === 'clutter' ? atClutterPatches({ ...base, receivers }).receivers : receivers,
  ]);
  const methods = [sweep.method ?? METHODS[0]].flat();
  const count = frequenciesHz.length * noises.length * layouts.length * methods.length;
  if (count > MAX.cases)
    place.refuseSize(`makes ${count} cases, more than the limit of ${MAX.cases}. Split the study.`);
  return frequenciesHz.flatMap((hz) =>
    noises.flatMap((noise) =>
      layouts.flatMap(([name, receivers]) =>
        methods.map((method) => ({
          scenario: variantOf(base, hz, noise, receivers),
          ...(base.receiversMove && { positions: receivers }),
          ...noise,
          receivers: name,
          method,
          seeds,
        })),
      ),
    ),
  );
}

function seedsOf(wanted: NonNullable<Spec['sweep']['seeds']>): readonly number[] {
  if (typeof wanted === 'number') return seedsUpTo(wanted);
  if (Array.isArray(wanted)) return wanted;
  return seedsUpTo(wanted.to - wanted.from + 1).map((place) => wanted.from + place - 1);
}

function checkSize(steps: number, trials: number, place: Place): void {
  if (steps > MAX.steps)
    place
      .at('history')
      .refuseSize(`has ${steps} profiles, more than the limit of ${MAX.steps}. Thin it with "steps".`);
  if (trials > MAX.trials || trials * steps > MAX.reconstructions) {
    place
      .at('sweep')
      .refuseSize(
        `makes ${trials} trials of ${steps} steps; the limits are ${MAX.trials} trials and ${MAX.reconstructions} steps in all. Split the study.`,
      );
  }
}

/** `seedCount` replaces the file's seeds. */
export function loadStudy(path: string, seedCount?: number): Study {
  if (!existsSync(path)) throw badInput(`there is no study file ${path}. The one built-in study is "paper".`);
  const input = readInput(path, limits.documentBytes);
  const readFile = filesBeside(terminalHost, path);
  const resolve = (spec: Spec, place: Place): Study => {
    const scenario = scenarioOf(spec, place.at('scenario'), readFile);
    warn(...(scenario.warnings ?? []));
    const given = givenHistory(spec, place.at('history'), readFile);
    const randomSteps = spec.history === 'random' ? (spec.steps ?? DEFAULT.randomSteps) : undefined;
    if (!randomSteps && spec.strongestDeficit !== undefined)
      place.at('strongestDeficit').refuse('is only for "history: random". Remove one of them.');
    const history = spec.steps && !randomSteps ? resampled(given.history, spec.steps) : given.history;
    const seeds = seedsOf(seedCount ?? spec.sweep.seeds ?? DEFAULT.seeds);
    const cases = casesOf(spec, scenario, seeds, place.at('sweep'));
    checkSize(randomSteps ?? history.length, cases.length * seeds.length, place);
    const { amplitudeOnly, strongestDeficit, tideGauge, weatherHeightsM } = spec;
    const readings = readingsOf(spec, scenario);
    const resolved = {
      history,
      dated: given.dated,
      amplitudeOnly,
      ...(readings && { readings }),
      randomSteps,
      strongestDeficit,
      tideGauge,
      weatherHeightsM,
      cases,
    };
    refuseMixtures(resolved, spec.sweep, place);
    return resolved;
  };
  const study = readDocument(input, studySchema, resolve);
  if (E.isLeft(study) && E.isRight(readScenario(input, readFile))) {
    throw badInput(
      `${path} is a scenario, not a study. Write a study that names it under "scenario", with a "history".`,
    );
  }
  const { warnings = [], ...resolved } = unwrap(study);
  warn(...warnings);
  return resolved;
}
