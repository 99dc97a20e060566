export const LIABILITY =
  "liability { distribution: lognormal(100, 12), payments: decay(20%, 5), discount: 3%, margin: sd_multiple(1) }";

/** `a0` to `a<length>`, each made from the one before. The last comes first, which is the harder order. */
export function chain(length: number, first: string, next: (before: string) => string) {
  const links = Array.from({ length }, (_, index) => `let a${index + 1} = ${next(`a${index}`)}`);
  return [`let a0 = ${first}`, ...links].reverse().join("\n");
}
