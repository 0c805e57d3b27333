/** Derives a value once for each immutable object, and forgets it with the object. */
export function memoize<Key extends object, Value>(derive: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = derive(key)));
    return value;
  };
}

/** As `memoize`, for a value that depends on two objects. */
export function memoizePair<A extends object, B extends object, Value>(
  derive: (a: A, b: B) => Value,
): (a: A, b: B) => Value {
  const valuesFor = memoize((a: A) => memoize((b: B) => derive(a, b)));
  return (a, b) => valuesFor(a)(b);
}
