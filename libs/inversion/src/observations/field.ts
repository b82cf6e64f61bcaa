// Readings of the field, with or without a phase. Each frequency's are scaled to an RMS amplitude of 1.
import type { Vector } from '#internal/optimize';
import { RAD_PER_DEG } from '#internal/propagation';
import * as E from 'fp-ts/lib/Either.js';
import type { FittedReading } from '../estimate.js';
import { valueOf } from '../estimation/variance.js';
import { compileFormula, formulaMap } from '../maps/formula.js';
import { fromParts } from '../maps/parts.js';
import type { Reading } from '../measurements.js';
import { phaseGroupsOf } from '../problem/masts.js';
import { remembering } from '../support/cache.js';
import { mean, total } from '../support/sequences.js';
import { fieldNoise } from './field-noise.js';
import type { Noise, Observation, Observer, Outputs } from './observation.js';
import { checkedReadings, frequencyIndex, phaseSignOf } from './readings.js';
import { inGroups, projectedResiduals } from './source-gain.js';

/** Each count of readings is compiled apart, and dropouts bring a few more counts. */
const FORMULAS_KEPT = 64;
/** Stands for the level of no signal at all, relative to the RMS. */
const SILENCE = 1e-15;

/** Takes the field's parts, then the readings' parts and amplitudes, then the noise's floor. */
const formulaFor = remembering(FORMULAS_KEPT, (amplitudes: number, ...groupSizes: number[]) => {
  const phasors = total(groupSizes);
  const varied = 2 * (phasors + amplitudes);
  return compileFormula(
    (S, x) =>
      projectedResiduals(S, fromParts(x.slice(0, varied)), {
        groups: inGroups(fromParts(x.slice(varied, varied + 2 * phasors)), groupSizes),
        amplitudes: x.slice(varied + 2 * phasors, -1),
        noiseFloor: x[x.length - 1],
      }),
    { varied, inputs: varied + 2 * phasors + amplitudes + 1 },
  );
});

/** The readings whose phases can be compared with one another. A phase with no other to compare says nothing. */
function phaseGroups({ scenario }: Outputs, readings: readonly Reading[]): Reading[][] {
  const groupOf = phaseGroupsOf(scenario);
  const phased = readings.filter(({ phaseRad }) => phaseRad !== undefined);
  return [...new Set(phased.map(({ receiver }) => groupOf[receiver]))]
    .map((group) => phased.filter(({ receiver }) => groupOf[receiver] === group))
    .filter(({ length }) => length > 1);
}

/** Power as received falls with range by a spreading that the march's field leaves out. The first reading keeps its level. */
const withoutSpreading = ({ scenario: { receivers } }: Outputs, readings: readonly Reading[]): Reading[] =>
  readings.map((reading) => {
    const share = receivers[reading.receiver].rangeM / receivers[readings[0].receiver].rangeM;
    return reading.level ? { ...reading, amplitude: reading.amplitude * Math.sqrt(share) } : reading;
  });

/** A frequency with under two readings, or only zeros, says nothing and is dropped. */
function observationAt(
  outputs: Outputs,
  frequency: number,
  given: readonly Reading[],
  noise: Noise,
  noiseFloor: number,
): Observation[] {
  // Dividing by the peak first keeps the squares in range, whatever the unit.
  const peak = given.reduce((most, { amplitude }) => Math.max(most, amplitude), 0);
  if (given.length < 2 || peak === 0) return [];
  const unit = peak * Math.sqrt(mean(given.map(({ amplitude }) => (amplitude / peak) ** 2)));
  const sign = phaseSignOf(outputs.scenario);
  const groups = phaseGroups(outputs, given);
  const phased = new Set(groups.flat());
  const readings = [...phased, ...given.filter((reading) => !phased.has(reading))];
  const parts = readings.map(({ amplitude, phaseRad = 0 }, i) =>
    (i < phased.size ? [Math.cos(phaseRad), sign * Math.sin(phaseRad)] : [1]).map(
      (part) => (part * amplitude) / unit,
    ),
  );

  const levelDb = (value: Vector): number =>
    20 * (Math.log10(Math.max(Math.hypot(...value), SILENCE)) + Math.log10(unit));
  const phaseDeg = ([re, im]: Vector): number => Math.atan2(sign * im, re) / RAD_PER_DEG;
  const fitted = (residuals: Vector): FittedReading[] =>
    inGroups(
      residuals,
      parts.map(({ length }) => length),
    ).map((misses, i) => {
      const modelled = parts[i].map((part, j) => part - misses[j]);
      return {
        receiver: readings[i].receiver,
        frequencyHz: outputs.frequenciesHz[frequency],
        measuredDb: levelDb(parts[i]),
        modelledDb: levelDb(modelled),
        ...(i < phased.size && {
          measuredPhaseDeg: phaseDeg(parts[i]),
          modelledPhaseDeg: phaseDeg(modelled),
        }),
      };
    });

  const count = readings.length;
  return [
    {
      residuals: formulaMap(formulaFor(count - phased.size, ...groups.map(({ length }) => length)), {
        reads: readings.flatMap(({ receiver }) => outputs.heardAt(frequency, receiver)),
        data: [...parts.flat(), noiseFloor],
      }),
      receivers: readings.flatMap(({ receiver }, i) => parts[i].map(() => receiver)),
      degreesOfFreedom: count + phased.size - 1 - groups.length,
      fittedAway: () => [
        parts.flat(),
        ...groups.map((group) =>
          parts.flatMap((own, i) => (group.includes(readings[i]) ? [-own[1], own[0]] : own.map(() => 0))),
        ),
      ],
      noise,
      fitted,
      // Bartlett's ‖u‖² / |vᴴu|² is 1 / (‖v‖² − ‖residuals‖²), and ‖v‖² is the count.
      loss: (S, sumOfSquares) => S.div(count ** 2, S.sub(count, sumOfSquares)),
    },
  ];
}

export const observeField: Observer = (outputs, step, learnt) => {
  const { frequenciesHz, scenario, instruments } = outputs;
  if (instruments.levels) return E.right([]);
  const noise = fieldNoise(outputs);
  const noiseFloor = valueOf(learnt[noise.name] ?? noise.first);
  return E.map((readings: readonly Reading[]) =>
    frequenciesHz.flatMap((_, frequency) => {
      const own = readings.filter(
        ({ frequencyHz }) => frequencyIndex(frequenciesHz, frequencyHz) === frequency,
      );
      return observationAt(outputs, frequency, withoutSpreading(outputs, own), noise, noiseFloor);
    }),
  )(checkedReadings({ frequenciesHz, receivers: scenario.receivers.length }, step));
};
