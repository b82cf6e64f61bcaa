import { forecast } from 'ductwave/inversion';
import { simulate } from 'ductwave/propagation';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '#internal/inversion';
import { right, times, scene, wholeOf, withDeficits } from './forecast-setup.js';

describe('a forecast', () => {
  it('has a band that holds 95% of the losses under fresh draws', () => {
    const random = seededRandom(1);
    const deficits = () => times(40, () => 5 + random.normal());
    const held = times(12, () => {
      const { low, high } = right(forecast(scene, withDeficits(deficits()))).samples[0].band.totalLossDb;
      return deficits()
        .map((d) => right(simulate({ ...scene, profile: wholeOf(d) })).samples[0].totalLossDb)
        .map((lossDb) => lossDb >= low && lossDb <= high);
    }).flat();
    // One band's share has a long tail. The mean of twelve has a standard error of 0.014.
    expect(Math.abs(held.filter(Boolean).length / held.length - 0.95)).toBeLessThan(0.042);
  });
});
