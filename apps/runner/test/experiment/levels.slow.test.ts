import { findDucts, mAt, shapeProfile } from 'ductwave/atmosphere';
import { simulate } from 'ductwave/propagation';
import { describe, expect, it } from 'vitest';
import { noisyLevels } from '../../src/experiment/level-readings.js';
import { score } from '../../src/experiment/score.js';
import { meanAndSpread } from '../../src/experiment/statistics.js';
import { loadStudy } from '../../src/experiment/study-file.js';
import { truthOf } from '../../src/experiment/truth.js';
import { sceneAt, worldOf } from '../../src/experiment/world.js';
import { jsonLines, useCommand } from '../support/command.js';
import { scenario as mast } from './small-study.js';

const ductwave = useCommand();

const link = {
  source: { frequencyHz: 3e9, heightM: 5, beamWidthDeg: 2 },
  receivers: [{ rangeM: 20000, heightsM: [4] }],
  profile: 'standard',
  budgetDbm: 60,
  uncertainty: { budgetDb: 0.5, levelDb: 1 },
  inversion: { family: 'evaporation' },
};
const bounds = {
  baseM: { min: 10, max: 40 },
  thicknessM: { min: 10, max: 30 },
  deficit: { min: 20, max: 40 },
};
const ship = {
  source: { frequencyHz: 1e9, heightM: 15, beamWidthDeg: 2 },
  receivers: 'from-measurements',
  profile: 'standard',
  budgetDbm: 60,
  inversion: { family: { type: 'surface-based', bounds }, nodesM: [0, 50, 100] },
};
const rising = { ...ship, inversion: { ...ship.inversion, rangesM: [0, 20000] } };
const receivers = { run: [{ rangeM: { fromM: 2000, toM: 20000, stepM: 400 }, heightsM: [10] }] };

const run = (study, ...flags) => ductwave.run(['experiment', ductwave.write('study.json', study), ...flags]);
function linesOf(study, ...flags) {
  const { status, stdout, stderr } = run(study, '--json', ...flags);
  expect([status, stderr]).toEqual([0, '']);
  return jsonLines(stdout);
}
function load(study) {
  ductwave.write('study.json', { history: 'random', ...study });
  return loadStudy(ductwave.path('study.json'));
}
const worldFor = (study, seed = 1) => worldOf(load(study), { caseIndex: 0, seed });

describe('a study in decibels', () => {
  it('follows a link through a file of bulk readings, and shows the miss of the duct’s height', () => {
    const rows = [70, 75, 80].map((humidity, time) => `${time},4,1013,19,${humidity},7,4,20`);
    const heading =
      'time,height_m,pressure_hpa,temperature_c,relative_humidity_percent,wind_m_per_s,wind_height_m,sea_temperature_c';
    ductwave.write('buoy.csv', [heading, ...rows].join('\n'));
    const study = { scenario: link, history: { file: 'buoy.csv' }, sweep: { noiseDb: [0.3, 3], seeds: 1 } };
    const [quiet, noisy] = linesOf(study, '--report', 'study.html', '--out', 'study.csv');
    expect([quiet.noiseDb, noisy.noiseDb, quiet.snrDb]).toEqual([0.3, 3, undefined]);
    expect(quiet.ductMissM).toBeLessThan(4);
    expect(quiet.error).toBeLessThan(quiet.firstGuessError / 2);
    expect(ductwave.read('study.csv')).toMatch(/^frequency_hz,noise_db,.*,duct_miss_m/);
    expect(ductwave.read('study.html')).toMatch(/synthetic power[^]*duct miss, m[^]*Error against noise/);
  });

  it.each([
    ['power', 'filter', ship],
    ['loss', 'filter', ship],
    ['clutter', 'invert', rising],
  ])('finds a drawn layer from %s along a run, by %s', (readings, method, scenario) => {
    const [line] = linesOf({
      scenario,
      readings,
      history: 'random',
      steps: 2,
      sweep: { receivers, method, seeds: 1 },
    });
    expect(line.error).toBeLessThan(line.firstGuessError / 5);
    expect(line.ductMissM).toBeLessThan(6);
  });

  it('tells each case’s noise to a scenario that states one, and only then', () => {
    const told = (scenario) =>
      load({ scenario, sweep: { noiseDb: [2, 4], receivers } }).cases.map(
        (c) => c.scenario.uncertainty?.levelDb,
      );
    expect([...told(link), ...told(ship)]).toEqual([2, 4, undefined, undefined]);
  });

  it.each([
    [{ scenario: link, sweep: { snrDb: 20 } }, /sweep\.snrDb is the noise of a field.*noiseDb/],
    [{ scenario: mast, sweep: { noiseDb: 1 } }, /sweep\.noiseDb is for "readings: power"/],
    [{ scenario: link, readings: 'loss', amplitudeOnly: true }, /amplitudeOnly is for a field/],
    [{ scenario: ship }, /sweep\.receivers is needed.*fromM/],
    [{ scenario: { ...link, budgetDbm: undefined } }, /scenario needs budgetDbm/],
    [{ scenario: mast, readings: 'clutter' }, /one range\. List the gates/],
    [{ scenario: link, strongestDeficit: 5 }, /strongestDeficit is for layers/],
  ])('refuses mixture %#', (study, message) => {
    const { status, stderr } = run({ history: 'random', ...study });
    expect(stderr).toMatch(message);
    expect([status, stderr.includes('study.json')]).toEqual([2, true]);
  });
});

describe('drawn air', () => {
  const seeds = [1, 2, 3, 4, 5, 6];

  it('is a wandering evaporation duct for a link with no family, held at the top node', () => {
    for (const seed of seeds) {
      const { history, scenario } = worldFor({ scenario: { ...link, inversion: undefined } }, seed);
      const ducts = history.map(({ profile }) => findDucts(profile)[0]);
      expect(new Set(ducts.map(({ type }) => type))).toEqual(new Set(['evaporation']));
      expect(meanAndSpread(ducts.map(({ topM }) => topM)).sd).toBeGreaterThan(0.1);
      expect(mAt(history[7].profile, 300)).toBeCloseTo(mAt(scenario.profile, 300), 9);
    }
  });

  it('is a layer within the bounds, which moves along the path', () => {
    for (const { profile, profilesAlongPath } of seeds.flatMap(
      (seed) => worldFor({ scenario: rising, sweep: { receivers } }, seed).history,
    )) {
      const [near, far] = [profile, profilesAlongPath.at(-1).profile].map((each) => findDucts(each)[0]);
      expect(Math.abs(far.baseM - near.baseM)).toBeGreaterThan(1);
      for (const duct of [near, far])
        for (const [name, { min, max }] of Object.entries(bounds)) {
          const value = { ...duct, thicknessM: duct.topM - duct.baseM }[name];
          expect(Math.min(max, Math.max(min, value))).toBeCloseTo(value, 9);
        }
    }
  });
});

describe('made-up decibels', () => {
  const mesh = { dxM: 1000, dzM: 2 };
  const levelsIn = (world, step, noise, fields = truthOf(world, mesh, true).fields) =>
    noisyLevels(world, fields[step], step, { kind: 'power', noiseDb: 0, seed: 1, ...noise }).map(
      (r) => r.level,
    );

  it('are what simulate gives in that step’s air along the path, clipped at the floor', () => {
    const scenario = { ...rising, floorDbm: -55, uncertainty: { budgetDb: 0 } };
    const world = worldFor({ scenario, steps: 6, sweep: { receivers } });
    const { samples } = simulate(sceneAt(world, 5, 1e9)).right;
    const levels = levelsIn(world, 5, {});
    levels.forEach(({ db, isBound }, i) => {
      expect(Math.abs(db - Math.max(-55, 60 - samples[i].totalLossDb))).toBeLessThan(0.05);
      expect(isBound).toBe(db === -55);
    });
    expect(new Set(levels.map(({ isBound }) => isBound)).size).toBe(2);
  });

  it('have the stated noise, and a budget’s error that stays for each seed', () => {
    const world = worldFor({ scenario: { ...link, uncertainty: { levelDb: 1 } }, steps: 400 });
    const fields = world.history.map(() => [{ frequencyHz: 3e9, field: [{ re: 1, im: 0 }] }]);
    const sdOver = (levels) => meanAndSpread(world.history.map((_, i) => levels(i)[0].db)).sd;
    expect(sdOver((step) => levelsIn(world, step, { kind: 'loss' }, fields))).toBeCloseTo(0, 9);
    expect(sdOver((step) => levelsIn(world, step, { noiseDb: 2 }, fields))).toBeCloseTo(2, 0);
    expect(sdOver((seed) => levelsIn(world, 0, { seed }, fields))).toBeCloseTo(3, 0);
  });
});

it('scores decibels at even heights, and a duct that is missed by its whole height', () => {
  const profile = shapeProfile({ shape: 'surface', thicknessM: 40, deficit: 10 });
  const heightsM = [0, 1e-3, 1e-2, 2e-2, 40, 100];
  const found = { heightsM, m: heightsM.map((z) => mAt(profile, z) + (z < 2e-2 ? 5 : 0)), status: 'ok' };
  const scored = (estimate) => score([{ time: 0, profile }], profile, [estimate], true);
  expect(scored(found).miss).toBeCloseTo(0, 9);
  expect(scored(found).ductMissM).toBe(0);
  expect(scored({ ...found, m: heightsM }).ductMissM).toBe(40);
});

it('gradcheck takes the kind of the readings, and their places from a table', () => {
  ductwave.write('run.csv', 'range_m,height_m\n3000,10\n3000,20\n5000,10\n8000,10\n');
  const args = ['gradcheck', ductwave.write('ship.json', ship), '--readings', 'clutter', '--json'];
  const { stdout, stderr } = ductwave.run([...args, '--at', 'run.csv']);
  const [{ verdict, rows }] = jsonLines(stdout);
  expect([verdict, rows.at(-1).name, stderr]).toEqual(['right', 'noiseFloorDb', '']);
  expect(ductwave.run(args).stderr).toContain('--at FILE');
});
