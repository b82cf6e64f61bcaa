import { zeros } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import type { Reading } from '../measurements.js';
import type { Scenario } from '../scenario.js';
import { assemble, type Assembly } from './assembly.js';
import { startOf } from './bounds.js';
import { comparisonOf } from './comparison.js';
import { describeUnknowns } from './describe.js';
import { lossOf } from './loss.js';
import { checkedReadings } from './readings.js';
import { between, indices, spreadPoints } from './sequences.js';
import type { Model, ModelOptions, Result, Signal, Vector } from './types.js';

/** Profiles from the family's trials, with the antenna and ground spread over their bounds. */
function trialsOf({ air, site }: Assembly, siteStart: Vector): (index: number) => Vector {
  // The family's trials use the sequence's first dimensions.
  const skipped = Math.max(air.isNamed ? air.parameters.length : 0, 4);
  const sharesAt = spreadPoints(skipped + site.path.length);
  return (index) => {
    const shares = sharesAt(index).slice(skipped);
    const onPath = index === 0 ? [] : site.path.map((bounds, i) => between(bounds, shares[i]));
    return [...air.trial(index), ...onPath, ...siteStart.slice(onPath.length)];
  };
}

function modelOf(assembly: Assembly): Model {
  const { scenario, frequenciesHz, air, unknowns, paths, chain, roughness } = assembly;
  const profileUnknowns = air.parameters.length;
  const siteStart = startOf(unknowns.slice(profileUnknowns));
  const channels = { frequenciesHz, receivers: scenario.receivers.length };
  const trial = trialsOf(assembly, siteStart);
  const trials: Vector[] = [];
  const { dxM, dzM, topM, pade } = paths[0].plan;

  return {
    scenario,
    familyType: air.type,
    unknowns,
    profileUnknowns,
    heightsM: air.knotsM,
    frequenciesHz,
    mesh: { dxM, dzM, topM, pade },
    warnings: assembly.warnings,

    m: (x) => air.profile.value(x.slice(0, profileUnknowns)),
    mJacobian: (x) => {
      const rows = air.profile.jacobian(x.slice(0, profileUnknowns));
      return siteStart.length === 0 ? rows : rows.map((row) => row.concat(zeros(siteStart.length)));
    },
    nearestTo: (profile) => [...air.nearestTo(profile), ...siteStart],
    startingPoints: (count) => indices(count).map((index) => (trials[index] ??= trial(index))),

    signal: chain.signal,
    linearize: (x) => chain.linearize(x),
    compare: (measurements, snrDb = assembly.snrDb) =>
      E.map((readings: readonly Reading[]) => comparisonOf(channels, readings, snrDb))(
        checkedReadings(channels, measurements),
      ),

    roughness: (x) => ({ residuals: roughness.terms.value(x), jacobian: roughness.terms.jacobian(x) }),
    loss: (comparison, start, { gamma = scenario.inversion?.gamma, snrDb = assembly.snrDb } = {}) =>
      E.map((signal: Signal) => lossOf(chain, roughness, comparison, signal, { gamma, snrDb }))(
        chain.signal(start),
      ),

    describe: (x, covariance) => describeUnknowns(assembly, x, covariance),
  };
}

/** Plans a mesh for each frequency, on which the scenario can then be solved for any value of its unknowns. */
export const createModel = (scenario: Scenario, options?: ModelOptions): Result<Model> =>
  E.map(modelOf)(assemble(scenario, options));
