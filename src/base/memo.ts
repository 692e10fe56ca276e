/** The value kept under `key`, made on first use. */
export function remember<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    cache.set(key, value);
  }
  return value;
}

/**
 * `make`, which runs again only if it is given other objects than last time. It suits what many
 * formulas in a row ask of one thing. Neither the objects nor the value may be changed.
 */
export function keepLast<Value, A extends object, B = void>(
  make: (a: A, b: B) => Value,
): (a: A, b: B) => Value {
  let last: { a: A; b: B; value: Value } | undefined;
  return (a, b) => {
    if (last?.a !== a || last.b !== b) last = { a, b, value: make(a, b) };
    return last.value;
  };
}
