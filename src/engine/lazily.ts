/** Computes a value on its first use. A call from within `compute` itself gets undefined. */
export function lazily<Value>(compute: () => Value): () => Value {
  let started = false;
  let value: Value;
  return () => {
    if (!started) {
      started = true;
      value = compute();
    }
    return value;
  };
}
