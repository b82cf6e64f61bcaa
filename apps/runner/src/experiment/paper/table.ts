import { fixed, rounded, type Column } from '../../io/table.js';
import { withSpread, type FlatRecord } from '../views.js';
import { PUBLISHED, TABLE_SNR_DB, type Figures } from './published.js';

const SOURCES: Readonly<Record<Figures['source'], string>> = {
  published: 'published',
  lbfgsb: 'paper’s method',
  filter: 'our filter',
};

const QUANTITIES: Readonly<Record<string, (figures: Figures) => string>> = {
  'mesh Δx × Δz, m': ({ dxM, dzM }) => `${rounded(dxM, 3)} × ${rounded(dzM, 2)}`,
  'one solve, ms': ({ solveS }) => rounded(1e3 * solveS, 2),
  'one gradient, ms': ({ gradientS }) => rounded(1e3 * gradientS, 2),
  iterations: ({ iterations, source }) => fixed(iterations, source === 'published' ? 0 : 1),
  'memory, MB': ({ memoryMb, source }) => rounded(memoryMb, source === 'published' ? 4 : 3),
  'one profile, ms': ({ profileS }) => rounded(1e3 * profileS, 3),
  'error × 10³': ({ error, source }) => withSpread(error, 1e3, source === 'published' ? 1 : 2),
};

type Row = readonly string[];

export const TABLE_COLUMNS: readonly Column<Row>[] = [
  { title: 'quantity', cell: (row) => row[0], align: 'left' },
  { title: 'by', cell: (row) => row[1], align: 'left' },
  ...PUBLISHED.map(({ frequencyHz }, i) => ({
    title: `${frequencyHz / 1e9} GHz`,
    cell: (row: Row) => row[2 + i],
  })),
];

/** Each source's figures must be in the order of the columns. */
export const tableRows = (all: readonly Figures[]): Row[] =>
  Object.entries(QUANTITIES).flatMap(([quantity, cellOf]) =>
    Object.entries(SOURCES).map(([source, name], i) => [
      i === 0 ? quantity : '',
      name,
      ...all.filter((figures) => figures.source === source).map(cellOf),
    ]),
  );

export const tableNotes = (seeds: number): string[] => [
  `At ${TABLE_SNR_DB} dB SNR. ${seeds > 1 ? `Our errors are the mean ± standard deviation over the noise seeds 1 to ${seeds}` : 'Our errors are from the noise seed 1'}, with fresh noise at each step and the truth from a finer mesh.`,
  ...(seeds > 1
    ? [
        'The paper’s method has the paper’s mesh for seed 1, which gives its costs, and ductwave’s cheaper mesh for the others.',
      ]
    : []),
  'The author’s script reuses one noise draw for all 40 steps, so each published error rests on a single draw.',
  'Published times are from JAX on the author’s machine; ours are from this one. Our memory is the solver’s workspace for one gradient.',
];

export const figuresRecord = (figures: Figures): FlatRecord => ({
  frequencyHz: figures.frequencyHz,
  source: figures.source,
  dxM: figures.dxM,
  dzM: figures.dzM,
  solveS: figures.solveS,
  gradientS: figures.gradientS,
  iterations: figures.iterations,
  memoryMb: figures.memoryMb,
  profileS: figures.profileS,
  error: figures.error.mean,
  errorSd: figures.error.sd,
});
