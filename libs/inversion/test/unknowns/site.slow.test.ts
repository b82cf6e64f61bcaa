import { shapeProfile } from 'ductwave/atmosphere';
import { createInverter, type Estimate, type Scenario } from 'ductwave/inversion';
import { expect, it } from 'vitest';
import { orThrow, scenarioIn } from '../../../../examples/unknowns/support/files.js';
import { listen, measure, miscalibrated, track } from '../../../../examples/unknowns/support/synthetic.js';

function invertDraws(scenario: Scenario, truth: Scenario, count: number) {
  const [{ invert }, hear] = [orThrow(createInverter(scenario)), listen(truth)];
  return Array.from({ length: count }, (_, time) => orThrow(invert(hear({ time, snrDb: 30 }))));
}

/** The error bars must hold the truth, and must not be padded. */
function expectWithinErrorBars(estimates: readonly Estimate[], truth: readonly number[]) {
  const parameters = estimates.flatMap((estimate) => estimate.parameters);
  const scores = parameters.map(({ value, sigma }, i) => Math.abs(value - truth[i % truth.length]) / sigma!);
  const rms = Math.hypot(...scores) / Math.sqrt(scores.length);
  expect(parameters).toHaveLength(estimates.length * truth.length);
  expect(parameters.filter(({ determined }) => !determined)).toEqual([]);
  expect(Math.max(...scores)).toBeLessThan(3.5);
  expect(rms).toBeGreaterThan(0.5);
  expect(rms).toBeLessThan(1.6);
}

const ground = { permittivity: 24, conductivitySPerM: 0.1 };

it("recovers the ground's constants", () => {
  const scenario = scenarioIn('ground.yaml');
  expectWithinErrorBars(invertDraws(scenario, { ...scenario, ground }, 6), Object.values(ground));
});

it("says that grazing horizontal waves do not determine the ground's constants", () => {
  const steep = scenarioIn('ground.yaml');
  const scenario: Scenario = {
    ...steep,
    source: { ...steep.source, polarization: 'H' },
    receivers: steep.receivers.map((receiver) => ({ ...receiver, rangeM: 3000 })),
  };
  const [{ parameters }] = invertDraws(scenario, { ...scenario, ground }, 1);
  expect(parameters.map(({ determined }) => determined)).toEqual([false, false]);
});

it("recovers the antenna's height and tilt, together with a duct", () => {
  const scenario = scenarioIn('antenna.yaml');
  const truth = {
    ...scenario,
    source: { ...scenario.source, heightM: 11.2, tiltDeg: 0.2 },
    profile: shapeProfile({ shape: 'surface', thicknessM: 40, deficit: 12 }),
  };
  expectWithinErrorBars(invertDraws(scenario, truth, 4), [40, 12, 11.2, 0.2]);
});

it("recovers the beam's width", () => {
  const scenario: Scenario = {
    ...scenarioIn('antenna.yaml'),
    inversion: { family: { type: 'fixed' }, unknowns: { beamWidthDeg: { min: 1, max: 3 } } },
  };
  const truth = { ...scenario, source: { ...scenario.source, beamWidthDeg: 2.1 } };
  expectWithinErrorBars(invertDraws(scenario, truth, 12), [2.1]);
});

it("learns each receiver's gain and phase while it tracks, relative to their mean", () => {
  const scenario = scenarioIn('receiver-errors.yaml');
  const errors = { gainsDb: [1.7, -0.3, 0.5, 1, -1, 1.1], phasesDeg: [10, -3, 2, 13, -7, -3] };
  const steps = Array.from({ length: 16 }, (_, time) => {
    const profile = shapeProfile({ shape: 'evaporation', ductHeightM: 10 + time / 2 });
    return miscalibrated(measure({ ...scenario, profile }, { time, snrDb: 30 }), errors);
  });
  const relative = [
    ...errors.gainsDb.map((gain) => gain - 0.5),
    ...errors.phasesDeg.map((phase) => phase - 2),
  ];
  expectWithinErrorBars(track(scenario, steps).slice(-1), [17.5, ...relative]);
});
