export function once<A>(compute: () => A): () => A {
  let result: { readonly value: A } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** Remembers the results for the `capacity` lists of keys that were asked for most recently. */
export function remembering<Keys extends (number | string)[], A>(
  capacity: number,
  compute: (...keys: Keys) => A,
): (...keys: Keys) => A {
  const results = new Map<string, A>();
  return (...keys) => {
    const key = keys.join();
    const result = results.get(key) ?? compute(...keys);
    results.delete(key);
    results.set(key, result);
    if (results.size > capacity) results.delete(results.keys().next().value as string);
    return result;
  };
}

/** Computes once for each object, and lets the result go when the object does. */
export function perOwner<Owner extends object, A>(compute: (owner: Owner) => A): (owner: Owner) => A {
  const results = new WeakMap<Owner, A>();
  return (owner) => {
    if (!results.has(owner)) results.set(owner, compute(owner));
    return results.get(owner) as A;
  };
}
