// netCDF 4 is HDF5, read here by the HDF5 library itself in WebAssembly.
import type { Dataset, Group, Metadata } from 'h5wasm';
import { sizeWithinLimit, type Attributed, type Netcdf, type Variable } from './netcdf.js';

/** Classes of HDF5's types. */
const [INTEGER, FLOAT, STRING] = [0, 1, 3];
/** In the library's own file system, which is in memory. */
const PATH = '/ductwave.nc';

/** Writers choose chunks of some millions of values for a variable that may grow. */
const CHUNK_SLACK = 8;

const isNumeric = ({ type }: Metadata): boolean => type === INTEGER || type === FLOAT;

/** 64-bit integers come as bigints, and a single value comes bare. */
const numbersIn = (value: unknown): number[] =>
  typeof value === 'object' ? Array.from((value ?? []) as ArrayLike<unknown>, Number) : [Number(value)];

function attributed(owner: Dataset | Group): Attributed {
  let attributes: Group['attrs'] | undefined;
  return {
    attribute: (name) => {
      const found = (attributes ??= owner.attrs)[name];
      if (!found) return undefined;
      sizeWithinLimit(name, found.shape ?? []);
      if (found.metadata.type === STRING) return [found.value].flat().join(' ');
      return isNumeric(found.metadata) ? numbersIn(found.value) : undefined;
    },
  };
}

function variableOf(name: string, dataset: Dataset): Variable {
  const shape = dataset.shape ?? [];
  const stored = (): Float64Array => {
    sizeWithinLimit(name, shape);
    // A chunk is unpacked whole, and may be far larger than its variable.
    sizeWithinLimit(name, [
      Math.ceil((dataset.metadata.chunks ?? []).reduce((a, b) => a * b, 1) / CHUNK_SLACK),
    ]);
    return Float64Array.from(numbersIn(dataset.value));
  };
  return { name, shape, stored, ...attributed(dataset) };
}

export async function withNetcdf4<A>(bytes: Uint8Array, use: (file: Netcdf) => A): Promise<A> {
  const { Dataset, File, ready } = await import('h5wasm');
  const library = await ready;
  // Or it would print its faults and go on.
  library.activate_throwing_error_handler();
  library.FS.writeFile(PATH, bytes);
  let file: InstanceType<typeof File> | undefined;
  try {
    const root = (file = new File(PATH, 'r'));
    const variables = root.keys().flatMap((name) => {
      const item = root.get(name);
      return item instanceof Dataset && isNumeric(item.metadata) ? variableOf(name, item) : [];
    });
    return use({ ...attributed(root), variables });
  } finally {
    library.FS.unlink(PATH);
    file?.close();
  }
}
