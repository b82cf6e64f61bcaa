import fc from 'fast-check';

const depth = Number(process.env.PROPERTY_DEPTH ?? 1);

/** The number of runs for a property whose quick run takes `quick` cases. */
export const runs = (quick: number): { numRuns: number } => ({ numRuns: Math.ceil(quick * depth) });

fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 1), ...runs(100) });
