import { type Complex, complex, real } from 'ductwave/algebra';
import type { Receiver, Scene } from '../scene.js';
import type { Grid } from './grid.js';
import type { Station } from './route.js';

const C = complex(real);

/** Rows that a receiver is interpolated from. */
export const PROBE_ROWS = 10;

/** A receiver's field is `factor` times the weighted sum of the rows from `firstRow` up. */
export interface Probe {
  readonly firstRow: number;
  readonly weights: readonly number[];
  readonly factor: Complex;
}

/** Lagrange interpolation. `mirror` is the sign of the field's image in a conductor, and 0 over lossy ground. */
function rowWeights(position: number, rows: number, mirror: number): Omit<Probe, 'factor'> {
  const centred = Math.min(Math.floor(position) + 1 - PROBE_ROWS / 2, rows - PROBE_ROWS);
  const lowest = mirror === 0 ? Math.max(0, centred) : centred;
  const firstRow = Math.max(0, lowest);
  const weights = Array<number>(PROBE_ROWS).fill(0);
  for (let row = lowest; row < lowest + PROBE_ROWS; row++) {
    let weight = row < 0 ? mirror : 1;
    for (let other = lowest; other < lowest + PROBE_ROWS; other++) {
      if (other !== row) weight *= (position - other) / (row - other);
    }
    weights[Math.abs(row) - firstRow] += weight;
  }
  return { firstRow, weights };
}

export function probeAt(
  scene: Scene,
  grid: Grid,
  station: Station,
  mirror: number,
  { rangeM, heightM }: Receiver,
): Probe {
  const aboveFloorM = station.blockedM + heightM;
  const absorbedDb = ((scene.absorptionDbPerKm ?? 0) * rangeM) / 1000;
  const phaseRad = grid.wavenumberPerM * (station.slopeSin * aboveFloorM + station.extraPathM);
  return {
    ...rowWeights(aboveFloorM / grid.dzM, grid.rows, mirror),
    factor: C.scale(C.cis(phaseRad), 10 ** (-absorbedDb / 20)),
  };
}
