import { shapeProfile } from 'ductwave/atmosphere';
import {
  designLevels,
  designLink,
  designSweep,
  createInverter,
  levelReading,
  readingsToDesignFor,
  type Scenario,
} from 'ductwave/inversion';
import { describe, expect, it } from 'vitest';
import { setupOf } from '../../src/design/levels/setup.js';
import { covarianceAt, radarFloorsOf } from '../../src/design/levels/sweep-errors.js';
import { designPrior, precisionOf } from '../../src/design/information.js';
import { priorCovariance } from '../../src/problem/prior.js';
import { once } from '../../src/support/cache.js';
import { quantile } from '../../src/support/statistics.js';
import { seededRandom } from '../../src/synthetic/random.js';
import { orThrow, refusalOf } from '../problem/fixtures.js';
import { invertedScore, readingsUnder } from '../levels/made-up.js';

const SLOW_MS = 180_000;
const source = { frequencyHz: 6e9, heightM: 5, beamWidthDeg: 2, tiltDeg: 0, polarization: 'H' } as const;
const link: Scenario = {
  source,
  receivers: [{ rangeM: 25_000, heightM: 4 }],
  profile: shapeProfile({ shape: 'standard' }),
  budgetDbm: 60,
  uncertainty: { budgetDb: 2, levelDb: 1 },
  inversion: { family: { type: 'evaporation' } },
};
const quick: Scenario = { ...link, source: { ...source, frequencyHz: 2e9 } };

describe('the design of a link', { timeout: SLOW_MS }, () => {
  const design = once(() => orThrow(designLink(link, { frequenciesHz: [3e9] })));

  it('finds low ducts plain and high ones confused, and a lower frequency the remedy', () => {
    const { current, addedFrequencies, addedHeights } = design();
    expect(current.spans[1]).toMatchObject({ spanM: { min: 4, max: 8 }, confusedWithM: [] });
    expect(current.spans[7].confusedWithM).not.toEqual([]);
    expect(addedFrequencies[0].ambiguousShare).toBeLessThan(current.ambiguousShare / 2);
    expect(addedHeights).toHaveLength(12);
  });

  it.each(['as it is', 'with the frequency'])('predicts how invert does %s', (which) => {
    const count = 80;
    const [predicted, otherFrequenciesHz] =
      which === 'as it is' ? [design().current, []] : [design().addedFrequencies[0], [3e9]];
    const found = invertedScore({ ...link, otherFrequenciesHz }, count);
    // Three standard errors of a share, and of an RMS whose kurtosis is 5.
    const share = Math.max(predicted.ambiguousShare, 1 / count);
    expect(Math.abs(found.ambiguousShare - share)).toBeLessThan(3 * Math.sqrt((share * (1 - share)) / count));
    expect(Math.abs(Math.log(found.rmsErrorM / predicted.rmsErrorM))).toBeLessThan(3 / Math.sqrt(count));
  });

  it('learns nothing from readings that all lie under the floor', () => {
    const { current, verdict } = orThrow(designLink({ ...quick, floorDbm: 0 }, { frequenciesHz: [] }));
    expect(current.ambiguousShare).toBe(1);
    // The standard deviation of the climate's bell, 13 ± 8 m, cut off at 0 and 40 m.
    expect(current.rmsErrorM).toBeCloseTo(7.1, 0);
    expect(verdict).toBe('remains');
  });

  it('assumes the evaporation duct, and carries errors of the site', () => {
    const uncertainty = { budgetDb: 0, levelDb: 0.5 };
    const [exact, rough] = [uncertainty, { ...uncertainty, receiverGainDb: 4 }].map((each) =>
      orThrow(designLink({ ...quick, inversion: {}, uncertainty: each }, { frequenciesHz: [] })),
    );
    expect(exact).toMatchObject({ family: 'evaporation', isFamilyAssumed: true, noiseDb: 0.5 });
    expect(rough.current.rmsErrorM).toBeGreaterThan(1.3 * exact.current.rmsErrorM);
  });

  it('refuses what it cannot design', () => {
    expect(refusalOf(designLink(quick, { minHeightM: 30, maxHeightM: 5 }))).toMatch(/from 30 to 5 m/);
    expect(refusalOf(designLink(quick, { noiseDb: NaN }))).toMatch(/noise is NaN/);
    expect(refusalOf(designLink(quick, { frequenciesHz: [-1] }))).toMatch(/Give each in Hz/);
    expect(refusalOf(designLink({ ...quick, inversion: { family: { type: 'linear' } } }))).toMatch(
      /no fixed link/,
    );
  });
});

const run = (heightM: number) => Array.from({ length: 40 }, (_, i) => ({ rangeM: 5000 + 600 * i, heightM }));
const bounds = {
  baseM: { min: 10, max: 80 },
  thicknessM: { min: 10, max: 50 },
  deficit: { min: 10, max: 50 },
};
const ship: Scenario = {
  ...link,
  source: { ...source, frequencyHz: 1e9, heightM: 20 },
  receivers: run(10),
  inversion: { family: { type: 'surface-based', bounds } },
};

describe('the design of a sweep', { timeout: SLOW_MS }, () => {
  it.each([
    ['power', run(10)],
    ['loss', run(10)],
    // Out to a second skip zone: with one, clutter has rival modes, which a Jacobian does not know of.
    ['clutter', Array.from({ length: 120 }, (_, i) => ({ rangeM: 5000 + 300 * i, heightM: 1 }))],
  ] as const)('gives the error bars of invert for %s', (kind, receivers) => {
    const scenario = { ...ship, receivers };
    const duct = { baseM: 30, thicknessM: 30, deficit: 30 };
    const { problem } = orThrow(setupOf(scenario, { readings: kind }));
    const radarFloorsDb = kind === 'clutter' ? orThrow(radarFloorsOf(problem, 40)) : undefined;
    const prior = designPrior(problem);
    // A radar's constant is the prior's, as its floor is.
    const clean = readingsUnder(
      scenario,
      shapeProfile({ shape: 'surface-based', ...duct }),
      kind,
      () => prior.mean[3],
    );
    const { normal } = seededRandom(1);
    const heardDb = (db: number) =>
      normal() + (radarFloorsDb ? 10 * Math.log10(10 ** (db / 10) + 10 ** (radarFloorsDb[0] / 10)) : db);
    const steps = Array.from({ length: 7 }, () => ({
      time: 0,
      readings: clean.map(({ receiver, level }) => levelReading(receiver, { kind, db: heardDb(level!.db) })),
    }));
    const inverter = orThrow(createInverter(scenario, { example: steps[0] }));
    const estimates = steps.map((step) => orThrow(inverter.invert(step)));
    // Each at the duct that was found: the Jacobian changes quickly near a null.
    const logRatios = estimates.map(({ parameters }) => {
      const x = [...parameters.slice(0, 3).map(({ value }) => value), ...prior.mean.slice(3)];
      const precision = orThrow(precisionOf(priorCovariance(prior)));
      const covariance = orThrow(covarianceAt(problem, x, precision, { kind, noiseDb: 1, radarFloorsDb }));
      return [0, 1, 2].map((i) => Math.log(Math.sqrt(covariance[i][i]) / parameters[i].sigma!));
    });
    for (const i of [0, 1, 2])
      expect(
        Math.abs(
          quantile(
            logRatios.map((each) => each[i]),
            0.5,
          ),
        ),
      ).toBeLessThan(0.15);
  });

  it("assumes a surface-based duct for a ship, and ranks its receiver's heights", () => {
    const moving = { ...ship, receivers: [], receiversMove: true, inversion: {} };
    const design = orThrow(designSweep(moving, { positions: run(10), minHeightM: 10, maxHeightM: 30 }));
    expect(design).toMatchObject({ family: 'surface-based', isFamilyAssumed: true });
    // Most layers up to 270 m turn no ray down within 29 km.
    expect(design.unseenShare).toBeGreaterThan(0.2);
    const medians = design.receiverHeights.map(({ rmsSigma }) => rmsSigma.median);
    expect(medians).toEqual(medians.toSorted((a, b) => a - b));
    expect(design.receiverHeights.find(({ heightM }) => heightM === 10)!.rmsSigma).toEqual(design.rmsSigma);
  });

  it("loses what sinks into a radar's noise, and follows a layer along the path", () => {
    const radar = { ...ship, receivers: run(1), inversion: { ...ship.inversion, rangesM: [0, 30_000] } };
    const [clear, noisy] = [80, 10].map((clutterToNoiseDb) =>
      orThrow(designSweep(radar, { readings: 'clutter', clutterToNoiseDb })),
    );
    expect(noisy.rmsSigma.median).toBeGreaterThan(2 * clear.rmsSigma.median);
    expect(clear.parameters.map(({ name }) => name)).toContain('baseMChange[30000]');
    expect(clear.receiverHeights).toEqual([]);
  });

  it('serves a link with many channels', () => {
    const receivers = Array.from({ length: 9 }, (_, i) => ({ rangeM: 25_000, heightM: 2 + 2 * i }));
    expect(orThrow(designLevels({ ...quick, receivers, inversion: {} }))).toMatchObject({
      design: 'sweep',
      family: 'evaporation',
      receiverHeights: [],
    });
  });

  it('refuses places that do not suit', () => {
    expect(refusalOf(designSweep(ship, { readings: 'clutter' }))).toMatch(/Clutter comes from 1 m/);
    expect(refusalOf(designSweep(ship, { positions: run(10) }))).toMatch(/only then/);
  });
});

it('designs for power only where the scenario suggests it', () => {
  const plain = { ...link, uncertainty: undefined };
  const scenarios = [plain, ship, { ...plain, budgetDbm: undefined }, { ...plain, receivers: run(10) }];
  expect(scenarios.map(readingsToDesignFor)).toEqual(['power', 'power', 'field', 'field']);
});
