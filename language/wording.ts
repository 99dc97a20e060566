const mostListed = 16;

/** "a, b or c". */
export function listed(words: readonly string[], conjunction: "and" | "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** "`a`, `b` and `c`"; of very many, the first few and a count. */
export function listedNames(names: Iterable<string>, count: number, conjunction: "and" | "or" = "and"): string {
  const shown: string[] = [];
  for (const name of names) {
    if (shown.length === mostListed) break;
    shown.push(`\`${name}\``);
  }
  if (count > shown.length) shown.push(`${(count - shown.length).toLocaleString("en")} more`);
  return listed(shown, conjunction);
}

export function withArticle(noun: string): string {
  return `${/^[aeio]|^u(?!ni|ti)/.test(noun) ? "an" : "a"} ${noun}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
