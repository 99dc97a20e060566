import type { Tail } from "./distribution.ts";
import { remember } from "./remember.ts";

/** The aversion may take a search to find, so it waits until it is asked for. */
export function tailOf(index: number, findAversion: () => number): Tail {
  const aversion = remember(findAversion);
  return {
    index,
    get aversion(): number {
      return aversion();
    },
  };
}

/** The tail of a sum or a mixture. */
export function heaviest(tails: readonly (Tail | undefined)[]): Tail | undefined {
  const present = tails.filter((tail) => tail !== undefined);
  if (present.length <= 1) return present[0];
  return tailOf(
    present.reduce((least, { index }) => Math.min(least, index), Infinity),
    () => present.reduce((least, { aversion }) => Math.min(least, aversion), Infinity),
  );
}

export function stretched(tail: Tail | undefined, scale: number): Tail | undefined {
  return tail && tailOf(tail.index, () => tail.aversion / scale);
}
