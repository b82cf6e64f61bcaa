import type { Coverage } from 'ductwave/propagation';
import { nearestIndex } from '#internal/report';

/** As much of a map as is read out under the pointer. */
export type Cells = Pick<
  Coverage,
  'rangesM' | 'heightsM' | 'groundM' | 'totalLossDb' | 'lossDb' | 'propagationFactorDb' | 'marginDb'
>;

export interface Cell {
  readonly rangeM: number;
  readonly altitudeM: number;
  readonly groundM: number;
  /** Its place in each of the maps. */
  readonly index: number;
}

export function nearestCell({ rangesM, heightsM, groundM }: Cells, rangeM: number, altitudeM: number): Cell {
  const [column, row] = [nearestIndex(rangesM, rangeM), nearestIndex(heightsM, altitudeM)];
  return {
    rangeM: rangesM[column],
    altitudeM: heightsM[row],
    groundM: groundM[column],
    index: column * heightsM.length + row,
  };
}
