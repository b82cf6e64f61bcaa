import type { FittedReading } from '../estimate.js';
import type { Reading } from '../measurements.js';
import { dataOf, fieldOf, formulasOf } from './band.js';
import { rowsOf } from './differentiable.js';
import { residualVariance } from './noise.js';
import { channelOf, frequencyIndex, type Channels } from './readings.js';
import { mean, total } from './sequences.js';
import type { Band, Comparison, Signal, Vector } from './types.js';

/** A band, with what it takes to state its readings in the user's terms again. */
interface ScaledBand extends Band {
  readonly frequencyHz: number;
  readonly readings: readonly Reading[];
  /** The RMS amplitude, in the user's unit. */
  readonly unit: number;
}

/** Stands for the level of no signal at all, relative to the RMS. */
const SILENCE = 1e-15;

const hasPhase = (reading: Reading): boolean => reading.phaseRad !== undefined;

function bandOf(
  channels: Channels,
  given: readonly Reading[],
  frequency: number,
  snrDb: number,
): ScaledBand[] {
  // Dividing by the peak first keeps the squares in range, whatever the unit.
  const peak = given.reduce((most, { amplitude }) => Math.max(most, amplitude), 0);
  if (given.length < 2 || peak === 0) return [];
  const unit = peak * Math.sqrt(mean(given.map(({ amplitude }) => (amplitude / peak) ** 2)));
  const readings = [...given.filter(hasPhase), ...given.filter((reading) => !hasPhase(reading))];
  const measured = readings.flatMap(({ amplitude, phaseRad }) =>
    phaseRad === undefined
      ? [amplitude / unit]
      : [(amplitude / unit) * Math.cos(phaseRad), (amplitude / unit) * Math.sin(phaseRad)],
  );
  return [
    {
      frequency,
      frequencyHz: channels.frequenciesHz[frequency],
      readings,
      unit,
      measured,
      channels: readings.map((reading) => channelOf(channels, reading)),
      withPhase: measured.length - readings.length,
      noiseFloor: residualVariance(snrDb),
    },
  ];
}

function fittedReadings(band: ScaledBand, residuals: Vector): FittedReading[] {
  const { frequencyHz, measured, unit, withPhase } = band;
  const modelled = measured.map((value, row) => value - residuals[row]);
  const levelDb = (amplitude: number): number =>
    20 * (Math.log10(Math.max(amplitude, SILENCE)) + Math.log10(unit));
  return band.readings.map(({ receiver }, i) => {
    const partsIn = (rows: Vector): Vector =>
      i < withPhase ? rows.slice(2 * i, 2 * i + 2) : [rows[withPhase + i], 0];
    const phaseDeg = ([re, im]: Vector): number => (Math.atan2(im, re) * 180) / Math.PI;
    const [heard, fitted] = [partsIn(measured), partsIn(modelled)];
    return {
      receiver,
      frequencyHz,
      measuredDb: levelDb(Math.hypot(...heard)),
      modelledDb: levelDb(Math.hypot(...fitted)),
      ...(i < withPhase && { measuredPhaseDeg: phaseDeg(heard), modelledPhaseDeg: phaseDeg(fitted) }),
    };
  });
}

/** The readings must have passed `checkedReadings`. */
export function comparisonOf(channels: Channels, given: readonly Reading[], snrDb: number): Comparison {
  const { frequenciesHz } = channels;
  const bands = frequenciesHz.flatMap((_, index) => {
    const own = given.filter((reading) => frequencyIndex(frequenciesHz, reading.frequencyHz) === index);
    return bandOf(channels, own, index, snrDb);
  });
  const readings = bands.flatMap((band) => band.readings);
  const formulas = bands.map((band) => formulasOf(band).residuals);
  const data = bands.map(dataOf);

  const inputsFor = (signal: Signal): Vector[] =>
    bands.map((band, i) => fieldOf(band, signal).concat(data[i]));
  const joined = (ofBand: (index: number) => Vector): Vector =>
    bands.length === 1 ? ofBand(0) : bands.flatMap((_, i) => ofBand(i));
  const residualsAt = (inputs: readonly Vector[]): Vector => joined((i) => formulas[i].value(inputs[i]));

  return {
    readings,
    bands,
    readingOfResidual: readings.flatMap((reading, i) => (hasPhase(reading) ? [i, i] : [i])),
    degreesOfFreedom: total(
      bands.map(({ measured, withPhase }) => measured.length - (withPhase > 0 ? 2 : 1)),
    ),
    residuals: (signal) => residualsAt(inputsFor(signal)),
    linearize: ({ signal, tangents }) => {
      const inputs = inputsFor(signal);
      const residuals = residualsAt(inputs);
      const columns = tangents.map((tangent) =>
        joined((i) => formulas[i].along(inputs[i], fieldOf(bands[i], tangent))),
      );
      return { residuals, jacobian: rowsOf(columns, residuals.length) };
    },
    fitted: (signal) =>
      inputsFor(signal).flatMap((inputs, i) => fittedReadings(bands[i], formulas[i].value(inputs))),
  };
}
