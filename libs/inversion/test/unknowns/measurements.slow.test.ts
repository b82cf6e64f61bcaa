import { shapeProfile } from 'ductwave/atmosphere';
import { readMeasurements } from 'ductwave/formats';
import { createInverter, proposeReceivers } from 'ductwave/inversion';
import { expect, it } from 'vitest';
import { input, orThrow, profilesIn, scenarioIn } from '../../../../examples/unknowns/support/files.js';
import {
  drawsOf,
  errorOfNeverUpdating,
  meanError,
  measure,
  sending,
  track,
  trackingError,
} from '../../../../examples/unknowns/support/synthetic.js';

const paper = scenarioIn('../paper/scenario.yaml');
const history = profilesIn('../paper/truth.csv');

it("finds an evaporation duct's height within 0.5 m from amplitudes alone, with no first guess", () => {
  const scenario = scenarioIn('evaporation-duct.yaml');
  const { invert } = orThrow(createInverter(scenario));
  for (let time = 0; time < 12; time++) {
    const ductHeightM = 3 + 2.9 * time;
    const truth = { ...scenario, profile: shapeProfile({ shape: 'evaporation', ductHeightM }) };
    const { status, parameters } = orThrow(invert(measure(truth, { time, snrDb: 30, amplitudeOnly: true })));
    expect(status).toBe('ok');
    expect(Math.abs(parameters[0].value - ductHeightM)).toBeLessThan(0.5);
  }
});

it('tracks the Perth layer from amplitudes alone, with under half the error of never updating', () => {
  const [scenario, truths] = [scenarioIn('perth/scenario.yaml'), profilesIn('perth/truth.csv')];
  const estimates = track(scenario, orThrow(readMeasurements(input('perth/amplitudes.csv'), scenario)).steps);
  expect(meanError(scenario, truths, estimates)).toBeLessThan(
    errorOfNeverUpdating(scenario, truths, estimates[0]) / 2,
  );
});

it('tracks better at 1 and 3 GHz together than at either alone', () => {
  const draws = drawsOf(sending(paper, [3e9, 1e9]), history, 8);
  const [low, high, both] = [[1e9], [3e9], [3e9, 1e9]].map((each) =>
    trackingError(sending(paper, each), history, draws),
  );
  expect(both).toBeLessThan(Math.min(low, high));
});

it("tracks better with the receivers that it proposes than with the paper's", () => {
  const moved = { ...paper, receivers: orThrow(proposeReceivers(paper)).proposed.receivers };
  const [before, after] = [paper, moved].map((each) =>
    trackingError(each, history, drawsOf(each, history, 3)),
  );
  expect(after).toBeLessThan(before);
});
