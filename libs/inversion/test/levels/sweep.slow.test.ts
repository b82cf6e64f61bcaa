import { levelDbOf, seededRandom } from '#internal/inversion';
import { bulkProfile, mAt, shapeProfile } from 'ductwave/atmosphere';
import {
  createInverter,
  createTracker,
  forecast,
  invert,
  levelReading,
  type Estimate,
  type LevelKind,
  type Measurements,
  type Scenario,
} from 'ductwave/inversion';
import { simulate, type Receiver, type Scene } from 'ductwave/propagation';
import { describe, expect, it } from 'vitest';
import { once } from '../../src/support/cache.js';
import { mean } from '../../src/support/sequences.js';
import { track } from '../estimation/scoring.js';
import { rms } from '../estimation/synthetic.js';
import { orThrow } from '../problem/fixtures.js';
import { parameterOf } from './made-up.js';

type Air = Pick<Scene, 'profile' | 'profilesAlongPath'>;

const DUCT = { baseM: 45, thicknessM: 30, deficit: 35 };
const END_M = 50_000;
const layerAt = (baseM: number) => shapeProfile({ shape: 'surface-based', ...DUCT, baseM });
const uniform: Air = { profile: layerAt(DUCT.baseM) };
const rising: Air = {
  ...uniform,
  profilesAlongPath: Array.from({ length: 25 }, (_, i) => ({
    rangeM: (END_M * (i + 1)) / 25,
    profile: layerAt(DUCT.baseM + i + 1),
  })),
};

const open: Scenario = {
  source: { frequencyHz: 2e9, heightM: 20, beamWidthDeg: 2, tiltDeg: 0, polarization: 'H' },
  receivers: [],
  receiversMove: true,
  ground: 'sea',
  profile: shapeProfile({ shape: 'standard' }),
  budgetDbm: 60,
};
const bounds = {
  baseM: { min: 10, max: 100 },
  thicknessM: { min: 10, max: 60 },
  deficit: { min: 10, max: 60 },
};
const ship: Scenario = { ...open, inversion: { family: { type: 'surface-based', bounds } } };
const changing: Scenario = { ...ship, inversion: { ...ship.inversion, rangesM: [0, END_M] } };

const run = (heightM: number): Receiver[] =>
  Array.from({ length: 151 }, (_, i) => ({ rangeM: 5000 + 300 * i, heightM }));

function swept(air: Air, kind: LevelKind = 'power', spoil = (db: number, _i: number) => db): Measurements {
  const [positions, { normal }] = [run(kind === 'clutter' ? 1 : 10), seededRandom(1)];
  const { samples } = orThrow(simulate({ ...open, ...air, receivers: positions }));
  const readings = samples.map((sample, i) =>
    levelReading(i, { kind, db: spoil(levelDbOf(kind, sample, 62), i) + 1.5 * normal() }),
  );
  return { time: 0, positions, readings };
}

const inverter = once(() => orThrow(createInverter(ship, { draws: 40 })));
const found = once(() => orThrow(inverter().invert(swept(uniform))));

function expectTheDuct(estimate: Estimate) {
  expect(estimate.status).toBe('ok');
  for (const [name, value] of Object.entries(DUCT))
    expect(Math.abs(parameterOf(estimate, name).value - value), name).toBeLessThan(value / 10);
}

describe('a sweep in range', { timeout: 120_000 }, () => {
  it("gives the duct, the budget's error and the noise, with no first guess", () => {
    expectTheDuct(found());
    expect(parameterOf(found(), 'budgetDb').value).toBeCloseTo(2, 0);
    expect(found().noiseDb).toBeCloseTo(1.5, 0);
  });

  it('is not thrown by fades and outliers', () => {
    const spoilt = swept(
      uniform,
      'power',
      (db, i) => db + (i % 12 === 5 ? [-25, 20][i % 24 === 5 ? 0 : 1] : 0),
    );
    expectTheDuct(orThrow(inverter().invert(spoilt)));
  });

  it('takes readings at the floor as bounds', () => {
    const step = swept(uniform);
    const floorDbm = step.readings.map(({ level }) => level!.db).sort((a, b) => a - b)[50];
    const readings = step.readings.map(({ receiver, level }) =>
      levelReading(receiver, { kind: 'power', db: Math.max(floorDbm, level!.db) }),
    );
    const estimate = orThrow(invert({ ...ship, floorDbm }, { ...step, readings }));
    expectTheDuct(estimate);
    expect(estimate.readings.filter(({ level }) => level?.isBound)).toHaveLength(51);
  });

  it('needs no budget', () => {
    expectTheDuct(orThrow(invert({ ...ship, budgetDbm: undefined }, swept(uniform))));
  });

  it('reads clutter with an unknown constant, above a noise floor', () => {
    const signals = swept(uniform, 'clutter').readings.map(({ level }) => level!.db);
    const floorDb = signals.toSorted((a, b) => a - b)[40];
    const heard = (db: number) => 250 + 10 * Math.log10(10 ** (db / 10) + 10 ** (floorDb / 10));
    const estimate = orThrow(invert(ship, swept(uniform, 'clutter', heard)));
    expectTheDuct(estimate);
    expect(Math.abs(parameterOf(estimate, 'clutterDb').value - 250)).toBeLessThan(2);
  });

  it('forecasts the loss at another height and frequency, within its band', () => {
    const scene: Scene = { ...open, source: { ...open.source, frequencyHz: 1.2e9 }, receivers: run(40) };
    const truth = orThrow(simulate({ ...scene, ...uniform })).samples;
    const { samples } = orThrow(forecast(scene, found()));
    const missDb = (by: readonly { totalLossDb: number }[]) =>
      rms(by.map(({ totalLossDb }, i) => totalLossDb - truth[i].totalLossDb));
    expect(missDb(samples)).toBeLessThan(missDb(orThrow(simulate(scene)).samples) / 4);
    const held = samples.map(({ band }, i) => {
      const { low, high } = band!.totalLossDb;
      return Number(low <= truth[i].totalLossDb && truth[i].totalLossDb <= high);
    });
    expect(mean(held)).toBeGreaterThan(0.9);
  });
});

describe('air that changes along the path', { timeout: 120_000 }, () => {
  const invertChanging = once(() => orThrow(createInverter(changing)).invert);

  it('is found where its layer rises', () => {
    const estimate = orThrow(invertChanging()(swept(rising)));
    expect(estimate.status).toBe('ok');
    expect(estimate.warningCodes).not.toContain('uniform-air');
    expect(Math.abs(parameterOf(estimate, `baseMChange[${END_M}]`).value - 25)).toBeLessThan(5);
    const { heightsM, alongPath = [] } = estimate;
    expect(alongPath[0]).toEqual({ rangeM: 0, m: estimate.m });
    // Halfway there is one layer at the middle height, and not two faint ones.
    const { m } = alongPath.find(({ rangeM }) => rangeM === END_M / 2)!;
    const [atBase, atTop] = [57.5, 87.5].map((heightM) => mAt({ heightsM, m }, heightM));
    expect(atBase - atTop).toBeGreaterThan(0.8 * DUCT.deficit);
  });

  it('is not claimed of uniform air', () => {
    expect(orThrow(invertChanging()(swept(uniform))).warningCodes).toContain('uniform-air');
  });

  it('is not passed off as uniform air', () => {
    expect(orThrow(inverter().invert(swept(rising))).warningCodes).toEqual(
      expect.arrayContaining([expect.stringMatching(/model-error|wrong-family/)]),
    );
  });
});

describe('where the kind of duct is not given', { timeout: 120_000 }, () => {
  const invertOpen = once(() => orThrow(createInverter(open)).invert);
  const { profile } = bulkProfile({
    windMPerS: 8,
    windHeightM: 10,
    heightM: 10,
    temperatureC: 26,
    seaTemperatureC: 27,
    relativeHumidityPercent: 60,
    pressureHPa: 1013,
  });

  it.each([
    ['surface-based', uniform],
    ['evaporation', { profile }],
  ])('a duct that is %s is named so', (type, air) => {
    const { families = [] } = orThrow(invertOpen()(swept(air)));
    expect(families[0].type).toBe(type);
    expect(families.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(1, 9);
  });
});

describe("a ship's run, tracked as it goes", { timeout: 120_000 }, () => {
  const ROWS = 15;
  const tracker = once(() => orThrow(createTracker(ship)));
  const series = once(() => {
    const { positions, readings } = swept(uniform);
    return Array.from({ length: 10 }, (_, time) => ({
      time,
      positions: positions!.slice(ROWS * time, ROWS * (time + 1)),
      readings: readings
        .slice(ROWS * time, ROWS * (time + 1))
        .map((each, receiver) => ({ ...each, receiver })),
    }));
  });
  const steps = once(() => track(tracker(), series()));

  it('is in doubt at first, never wrong yet ok, and right in the end', () => {
    const estimates = steps().map(({ estimate }) => estimate);
    expect(estimates[0].status).not.toBe('ok');
    expect(estimates[9].status).toBe('ok');
    estimates.filter(({ status }) => status === 'ok').forEach(expectTheDuct);
  });

  it("stores the run's readings, and goes on as if unbroken", () => {
    expect(steps()[1].state.run?.rows).toHaveLength(2 * ROWS);
    const state = orThrow(tracker().restore(JSON.parse(JSON.stringify(steps()[1].state))));
    expect(orThrow(tracker().step(state, series()[2])).estimate).toEqual(steps()[2].estimate);
  });

  it('keeps the readings across a window that was cut short, and drops them after a long gap', () => {
    const [cut, usual, late] = [1.01, 2, 50].map((time, i) => ({ ...series()[2 + i], time }));
    const counts = track(tracker(), [cut, usual, late], steps()[1].state).map(
      ({ estimate }) => estimate.readings.length,
    );
    expect(counts).toEqual([3 * ROWS, 4 * ROWS, ROWS]);
  });

  it('refuses a step with no positions', () => {
    const { positions: _, ...step } = series()[0];
    expect(tracker().step(tracker().initial, step)).toMatchObject({ left: { kind: 'bad-measurements' } });
  });
});
