/** `compute`, with its latest answers kept. Its arguments must be plain JSON, and its results never changed. */
export function remembering<Args extends readonly unknown[], Result>(
  most: number,
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  const known = new Map<string, Result>();
  return (...args) => {
    const key = JSON.stringify(args);
    if (known.has(key)) return known.get(key) as Result;
    if (known.size >= most) known.delete(known.keys().next().value as string);
    const result = compute(...args);
    known.set(key, result);
    return result;
  };
}
