import type { Receiver } from 'ductwave/propagation';
import type { Axis } from '../drawing/chart.js';
import { significant } from '../wording.js';

interface ReceiverAxis {
  readonly axis: Axis;
  readonly positionOf: (index: number) => number;
  /** Neighbours on the axis are neighbours in space, so that a line between them means something. */
  readonly isSpatial: boolean;
}

/** Height for a mast, range for a line along the path, and the scenario's order for anything else. */
export function receiverAxis(receivers: readonly Receiver[]): ReceiverAxis {
  const allShare = (key: keyof Receiver): boolean =>
    receivers.length > 0 && receivers.every((one) => one[key] === receivers[0][key]);
  if (allShare('rangeM')) {
    return {
      axis: { label: 'Receiver height (m)' },
      positionOf: (i) => receivers[i].heightM,
      isSpatial: true,
    };
  }
  if (allShare('heightM')) {
    return {
      axis: { label: 'Receiver range (km)' },
      positionOf: (i) => receivers[i].rangeM / 1000,
      isSpatial: true,
    };
  }
  const tickFormat = (tick: number): string => (Number.isInteger(tick) ? String(tick) : '');
  return {
    axis: { label: `Receiver (number in the ${receivers.length > 0 ? 'scenario' : 'step'})`, tickFormat },
    positionOf: (i) => i + 1,
    isSpatial: false,
  };
}

export const receiverText = ({ rangeM, heightM }: Receiver): string =>
  `${significant(heightM, 4)} m at ${significant(rangeM / 1000, 4)} km`;
