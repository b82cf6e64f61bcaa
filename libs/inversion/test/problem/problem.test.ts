import { complex, real } from 'ductwave/algebra';
import { checkJacobian } from 'ductwave/autodiff';
import type { FamilySettings, InversionSettings, Scenario } from 'ductwave/inversion';
import { simulate } from 'ductwave/propagation';
import { paperHistory } from '#internal/inversion';
import { describe, expect, it } from 'vitest';
import { describeParameters } from '../../src/estimation/describe.js';
import { observedIn } from '../../src/estimation/hypothesis.js';
import { trialPoints } from '../../src/estimation/trials.js';
import { priorOf } from '../../src/problem/prior.js';
import type { Problem } from '../../src/problem/problem.js';
import {
  problemFor,
  problemWith,
  residualsAt,
  orThrow,
  readingsOf,
  refusalOf,
  scenarioWith,
  startOf,
  sumOfSquares,
} from './fixtures.js';

const C = complex(real);
const trialsOf = (problem: Problem, count: number) =>
  trialPoints(problem, priorOf(problem, { time: 0, readings: [] }), count);

describe('a problem with every kind of unknown, at two frequencies', () => {
  const receivers = [5, 30, 60, 100].map((heightM) => ({ rangeM: 2000, heightM }));
  const source = { ...scenarioWith().source, polarization: 'V' as const };
  const site = {
    source,
    receivers,
    ground: 'wet-ground' as const,
    otherFrequenciesHz: [5e8],
    tolerance: 1e-3,
  };
  const problem = problemWith(
    {
      nodesM: [0, 50, 75, 100],
      unknowns: {
        permittivity: { min: 5, max: 40 },
        antennaHeightM: { min: 8, max: 14 },
        beamWidthDeg: { min: 2, max: 5 },
        receiverPhaseDeg: { min: -20, max: 20 },
      },
    },
    site,
  );
  const phasesDeg = [0, 10, -5, 0];
  const x = [...problem.profiles.nearestTo(paperHistory()[15]), 12, 13, 4, ...phasesDeg];

  it('names its unknowns, which start from the scenario', () => {
    expect(describeParameters(problem, startOf(problem)).slice(0, 4)).toEqual([
      { name: 'permittivity', value: 30 },
      { name: 'antennaHeightM', value: 10 },
      { name: 'beamWidthDeg', value: 3 },
      { name: 'receiverPhaseDeg[0]', value: 0 },
    ]);
  });

  it('predicts what a simulation of the same state does', () => {
    const readings = problem.frequenciesHz.flatMap((frequencyHz) => {
      const { samples } = orThrow(
        simulate({
          receivers,
          profile: paperHistory()[15],
          source: { ...source, frequencyHz, heightM: 13, beamWidthDeg: 4 },
          ground: { permittivity: 12, conductivitySPerM: 0.15 * (frequencyHz / 1e9) ** 1.3 },
          tolerance: 1e-4,
        }),
      );
      const heard = samples.map((u, i) => C.mul(u, C.cis((phasesDeg[i] * Math.PI) / 180)));
      return readingsOf(heard).readings.map((reading) => ({ ...reading, frequencyHz }));
    });
    const residuals = residualsAt(problem, { time: 0, readings }, x);
    expect(Math.sqrt(sumOfSquares(residuals) / readings.length)).toBeLessThan(2e-3);
  });

  it('has tangents that agree with differences', () => {
    const columns = orThrow(problem.model.jvp(x, problem.directions)).tangents;
    const claim = {
      value: (at: number[]) => orThrow(problem.model.value(at)),
      jacobian: () => columns[0].map((_, row) => columns.map((column) => column[row])),
    };
    expect(checkJacobian(claim, x, { scale: problem.unknowns.map(({ scale }) => scale) }).verdict).toBe(
      'right',
    );
  });

  it('spreads its starting points over the bounds, and a longer list extends a shorter one', () => {
    const points = trialsOf(problem, 50);
    const heightsM = points.map((point) => point[4]);
    expect([Math.floor(Math.min(...heightsM)), Math.ceil(Math.max(...heightsM))]).toEqual([8, 14]);
    expect(trialsOf(problem, 7)).toEqual(points.slice(0, 7));
  });

  it('calls an unknown determined only where its error bar is well inside its bounds', () => {
    const variances = x.map((_, i) => (i === 3 ? 9 ** 2 : 0.1 ** 2));
    const covariance = variances.map((variance, i) => x.map((_, j) => (i === j ? variance : 0)));
    expect(describeParameters(problem, x, covariance).slice(0, 2)).toEqual([
      { name: 'permittivity', value: 12, sigma: 9, determined: false },
      { name: 'antennaHeightM', value: 13, sigma: expect.closeTo(0.1), determined: true },
    ]);
  });

  it.each([
    [{ receiver: 4, amplitude: 1 }, 'numbered from 0 to 3'],
    [{ receiver: 1, amplitude: 1, frequencyHz: 2e9 }, 'otherFrequenciesHz'],
    [{ receiver: 1, amplitude: NaN }, 'the amplitude NaN'],
    [{ receiver: 1, amplitude: -3 }, 'the amplitude -3'],
    [{ receiver: 1, amplitude: 1, phaseRad: Infinity }, 'the phase Infinity'],
    [{ receiver: 0, amplitude: 2, frequencyHz: 1e9 }, 'repeats receiver 0'],
  ])('refuses the reading %j', (reading, cause) => {
    const refusal = refusalOf(
      observedIn(problem, { time: 7, readings: [{ receiver: 0, amplitude: 1 }, reading] }, {}),
    );
    expect(refusal).toMatch(/^bad-measurements: Reading 2 at time 7/);
    expect(refusal).toContain(cause);
  });
});

it('keeps the mesh within its tolerance on ducts that it was not planned for', () => {
  const problem = problemWith(
    {},
    { source: { ...scenarioWith().source, frequencyHz: 3e9 }, tolerance: 5e-3 },
  );
  const errors = trialsOf(problem, 24).map((x) => {
    const profile = {
      heightsM: [...problem.heightsM, 12000],
      m: [...problem.m.value(x), paperHistory()[0].m[4]],
    };
    const { samples } = orThrow(simulate({ ...problem.scenario, profile, tolerance: 2e-4 }));
    const residuals = residualsAt(problem, readingsOf(samples), x);
    return Math.sqrt(sumOfSquares(residuals) / samples.length);
  });
  expect(Math.max(...errors)).toBeLessThan(5e-3);
});

describe('a scenario is refused, with its cause,', () => {
  const custom = (changes: object): FamilySettings => ({
    type: 'custom',
    family: {
      parameters: [{ name: 'a', start: 0, scale: 1, min: -1, max: 1 }],
      knotsM: [0, 100],
      m: (S, [a]) => [a, S.zero],
      ...changes,
    },
  });
  const { source, profile } = scenarioWith();
  const permittivity = { min: 2, max: 30 };
  const broken = () => {
    throw new Error('no such table');
  };

  it.each<[string, InversionSettings, Partial<Scenario>?]>([
    ['entry 3 is 40', { nodesM: [0, 50, 40] }],
    ['from 2 to 1000', { nodesM: Array.from({ length: 1001 }, (_, i) => i) }],
    ['inversion.gamma is -1', { gamma: -1 }],
    ['inversion.snrDb is NaN', { snrDb: NaN }],
    ['Choose from first-difference', { regularizer: 'smooth' as never }],
    ['Choose from linear', { family: { type: 'spline' as never } }],
    ['count is 2', { family: { type: 'b-spline', count: 2 } }],
    ['hiddenUnits is 0', { family: { type: 'network', hiddenUnits: 0 } }],
    ['two or more profiles', { family: { type: 'modes', profiles: [profile] } }],
    ['one shape', { family: { type: 'modes', profiles: [profile, profile] } }],
    ['differ in only 2 ways', { family: { type: 'modes', profiles: paperHistory(), count: 3 } }],
    ['which has thicknessM, deficit', { family: { type: 'surface', bounds: { baseM: permittivity } } }],
    ['thicknessM.min is 0', { family: { type: 'surface', bounds: { thicknessM: { min: 0, max: 9 } } } }],
    ['above the top node', { family: { type: 'elevated', bounds: { baseM: { min: 150, max: 300 } } } }],
    ['must start at 0', { family: custom({ knotsM: [5, 100] }) }],
    ['gave 2 values', { family: custom({ knotsM: [0, 50, 100] }) }],
    ['no such table', { family: custom({ m: broken }) }],
    [
      'parameter "a" needs',
      { family: custom({ parameters: [{ name: 'a', start: 5, scale: 1, min: 0, max: 1 }] }) },
    ],
    ['Nothing is sought', { family: { type: 'fixed' } }],
    ['min below max', { unknowns: { tiltDeg: { min: 1, max: 1 } } }],
    ['inversion.unknowns.heightM is not', { unknowns: { heightM: permittivity } as never }],
    ['the ground is a conductor', { unknowns: { permittivity } }],
    [
      'several lossy grounds',
      { unknowns: { permittivity } },
      {
        ground: [
          { fromM: 0, ground: 'sea' },
          { fromM: 900, ground: 'wet-ground' },
        ],
      },
    ],
    [
      'source.pattern',
      { unknowns: { beamWidthDeg: permittivity } },
      { source: { ...source, pattern: { anglesDeg: [-5, 5], gainsDb: [0, 0] } } },
    ],
    ['repeats 1000000000 Hz', {}, { otherFrequenciesHz: [1e9] }],
    ['Remove profilesAlongPath', {}, { profilesAlongPath: [{ rangeM: 1000, profile }] }],
    ['hear nothing', {}, { receivers: [3000, 5000].map((rangeM) => ({ rangeM, heightM: 0 })) }],
    ['profile needs ascending', {}, { profile: { heightsM: [], m: [] } }],
    ['uncertainty.mastLeanDeg is -1', {}, { uncertainty: { mastLeanDeg: -1 } }],
    ['uncertainty.lean is not', {}, { uncertainty: { lean: 1 } as never }],
    ['all water', {}, { uncertainty: { waterLevelM: 1 }, terrain: { rangesM: [0, 5000], heightsM: [0, 1] } }],
    ['Choose physics or engineering', {}, { iqConvention: 'radar' as never }],
    ['at least one receiver', {}, { receivers: [] }],
  ])('"%s"', (cause, inversion, changes = {}) => {
    const refusal = refusalOf(problemFor(scenarioWith(inversion, changes)));
    expect(refusal).toMatch(/^bad-scenario/);
    expect(refusal).toContain(cause);
  });
});
