import { bulkProfile, shapeProfile } from 'ductwave/atmosphere';
import { createTracker, invert, type Scenario } from 'ductwave/inversion';
import { describe, expect, it } from 'vitest';
import { measure } from '../../../../examples/unknowns/support/synthetic.js';
import { track } from '../estimation/scoring.js';
import { orThrow } from '../problem/fixtures.js';
import { parameterOf } from './made-up.js';

const unstable = bulkProfile({
  windMPerS: 6,
  windHeightM: 10,
  heightM: 10,
  temperatureC: 19,
  seaTemperatureC: 20,
  relativeHumidityPercent: 70,
  pressureHPa: 1013,
});
const mast: Scenario = {
  source: { frequencyHz: 1e10, heightM: 8, beamWidthDeg: 1.5, tiltDeg: 0, polarization: 'H' },
  receivers: [2, 4, 6, 8, 10, 13, 16, 19, 22, 26, 30].map((heightM) => ({ rangeM: 25_000, heightM })),
  ground: 'sea',
  profile: shapeProfile({ shape: 'standard' }),
  inversion: { family: { type: 'evaporation' } },
};
const heardAt = (time: number) =>
  measure({ ...mast, profile: unstable.profile }, { time, snrDb: 30, amplitudeOnly: true });

describe("a mast's evaporation duct in unstable air", () => {
  it('is too high if the air is taken for neutral, which a warning says', () => {
    const estimate = orThrow(invert(mast, heardAt(0)));
    expect(estimate.parameters.map(({ name }) => name)).toEqual(['ductHeightM']);
    expect(estimate.parameters[0].value).toBeGreaterThan(unstable.ductHeightM + 1);
    expect(estimate.warningCodes).toContain('neutral-air');
  });

  it('is found, with the stability, once that has bounds', () => {
    const family = { type: 'evaporation', bounds: { stabilityPerM: { min: -0.3, max: 0.02 } } } as const;
    const estimate = orThrow(invert({ ...mast, inversion: { family } }, heardAt(0)));
    for (const name of ['ductHeightM', 'stabilityPerM'] as const) {
      const { value, sigma } = parameterOf(estimate, name);
      expect(Math.abs(value - unstable[name]), name).toBeLessThan(3 * sigma!);
    }
    expect(parameterOf(estimate, 'ductHeightM').sigma).toBeLessThan(0.5);
    expect(estimate.warningCodes).not.toContain('neutral-air');
  });

  it('is found from the step at which bulk weather comes, also through a stored state', () => {
    const tracker = orThrow(createTracker(mast));
    const series = [0, 1, 2, 3].map((time) => ({ ...heardAt(time), ...(time > 0 && { bulk: unstable }) }));
    const steps = track(tracker, series);
    expect(Math.abs(parameterOf(steps[3].estimate, 'ductHeightM').value - unstable.ductHeightM)).toBeLessThan(
      0.5,
    );
    const state = orThrow(tracker.restore(JSON.parse(JSON.stringify(steps[2].state))));
    expect(orThrow(tracker.step(state, series[3])).estimate).toEqual(steps[3].estimate);
    expect(
      tracker
        .smooth(steps)
        .flatMap(({ m }) => m)
        .every(Number.isFinite),
    ).toBe(true);
  });
});
