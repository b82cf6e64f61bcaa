import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { errors, paperGradient, paperProfiles } from './cases.js';

const released = JSON.parse(readFileSync(new URL('released-results.json', import.meta.url), 'utf8'));

describe('against the results of release 0.1.0', () => {
  it.each(Object.entries(errors))('%s errs by at most a tenth more', (name, errorOf) => {
    expect(errorOf()).toBeLessThan(1.1 * released.errors[name]);
  });

  it("the paper's method finds the same profiles, to within where its search stops", () => {
    const gaps = paperProfiles().flatMap((m, t) => m.map((value, i) => value - released.paperProfiles[t][i]));
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(0.05);
  });

  it("the paper's loss and its gradient are the same", () => {
    const { loss, names, gradient } = paperGradient();
    expect(names).toEqual(released.paperGradient.names);
    expect(loss / released.paperGradient.loss).toBeCloseTo(1, 9);
    gradient.forEach((slope, i) => expect(slope / released.paperGradient.gradient[i]).toBeCloseTo(1, 8));
  });
});
