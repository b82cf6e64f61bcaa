import { type CompiledSweep, compileSweep, type Sweep } from '#internal/kernel';
import { type Sweeps, type SweepShape, sweepTracers } from './sweeps.js';

type Compiled<Name extends keyof Sweeps> =
  Sweeps[Name] extends Sweep<infer Stream> ? CompiledSweep<Stream> : never;

/** Gives a sweep by name. Each is traced and compiled when it is first asked for, once for all meshes. */
export type Kernels = <Name extends keyof Sweeps>(name: Name) => Compiled<Name>;

const byShape = new Map<string, Kernels>();

export function kernelsFor(shape: SweepShape): Kernels {
  const key = JSON.stringify(shape);
  const known = byShape.get(key);
  if (known) return known;
  const tracers = sweepTracers(shape);
  const compiled: Partial<Record<keyof Sweeps, CompiledSweep<string>>> = {};
  const kernels: Kernels = <Name extends keyof Sweeps>(name: Name) =>
    (compiled[name] ??= compileSweep<string>(tracers[name](), shape.lanes)) as Compiled<Name>;
  byShape.set(key, kernels);
  return kernels;
}
