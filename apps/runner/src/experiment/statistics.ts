export interface MeanAndSpread {
  readonly mean: number;
  /** The sample standard deviation. One value has none. */
  readonly sd?: number;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: readonly number[]): number => sum(values) / values.length;

export const rms = (values: readonly number[]): number => Math.sqrt(mean(values.map((value) => value ** 2)));

export function meanAndSpread(values: readonly number[]): MeanAndSpread {
  const centre = mean(values);
  if (values.length < 2) return { mean: centre };
  return {
    mean: centre,
    sd: Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1)),
  };
}
