/** Computes the value when it is first asked for. */
export function remember<T>(compute: () => T): () => T {
  let known: { readonly value: T } | undefined;
  return (): T => {
    known ??= { value: compute() };
    return known.value;
  };
}
