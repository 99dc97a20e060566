const longestName = 64;

/** Edits that turn one word into the other, a swap of neighbours counting as one; `limit + 1` once past the limit. */
function distance(from: string, to: string, limit: number): number {
  if (Math.abs(from.length - to.length) > limit) return limit + 1;
  let twoAbove: number[] = [];
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    let least = row;
    for (let column = 1; column <= to.length; column++) {
      const substitution = above[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      let edits = Math.min(substitution, above[column] + 1, current[column - 1] + 1);
      const swapped = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      if (swapped) edits = Math.min(edits, twoAbove[column - 2] + 1);
      current.push(edits);
      least = Math.min(least, edits);
    }
    if (least > limit) return limit + 1;
    twoAbove = above;
    above = current;
  }
  return above[to.length];
}

/**
 * The candidate that `name` most likely misspells: within one edit for every three letters, whatever the case.
 * Failing that, the only one that it abbreviates or extends by a word, as `discount_rate` does `discount`.
 */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > longestName) return undefined;
  const wanted = name.toLowerCase();
  let limit = Math.min(3, Math.floor(wanted.length / 3));
  let best: string | undefined;
  const relatives = new Set<string>();
  for (const candidate of candidates) {
    if (candidate === name || candidate.length > longestName) continue;
    const spelling = candidate.toLowerCase();
    if (spelling === wanted) return candidate;
    const edits = distance(wanted, spelling, limit);
    if (edits <= limit) {
      best = candidate;
      limit = edits - 1;
    } else if ((wanted.length >= 4 && spelling.startsWith(wanted)) || wanted.startsWith(`${spelling}_`)) {
      relatives.add(candidate);
    }
  }
  return best ?? (relatives.size === 1 ? [...relatives][0] : undefined);
}
