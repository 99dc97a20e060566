import { extremeNumber } from "./figures.ts";
import type { Random } from "./random.ts";

const PIECES = [
  ...'( ) [ ] { } , : . = => == != < + - * / ^ % " "" // /// _ 1,250 4,5% 1e 1e999 0x1 1_ .5 5. bp'.split(" "),
  ..."let import from as assert if then else for in with and or not true margo liability sensitivity".split(" "),
  ...'year previous scenario __proto__ constructor "std/regimes" "spec.margo" “a” − × é 😀 ; # \\ \''.split(" "),
  ...["\n", "\r", "\r\n", "\t", "\0", "\u00a0", "\u2028", "\u202e", "\ufeff", "\u0301", "\n/// doc\n", " // note\n"],
];

function tokensOf(text: string): string[] {
  return text.match(/[\p{L}_][\p{L}\d_]*|\d[\d_.]*%?|"[^"\n]*"|\s+|./gsu) ?? [];
}

/** Still well formed, with other figures. */
export function withOtherFigures(text: string, random: Random) {
  const count = text.match(/\b\d[\d_.]*%?/g)?.length ?? 1;
  return text.replace(/(?<![\w.]|margo )\d[\d_.]*(e-?\d+|%|bp)?/g, (old) => {
    if (!random.chance(2 / count)) return old;
    return random.chance(0.5) ? `(${extremeNumber(random)})` : `(${old} * 0.9)`;
  });
}

/** A few slips of the hand, or pieces of another spec. */
export function mutateText(text: string, other: string, random: Random) {
  const tokens = tokensOf(text);
  const others = tokensOf(other);
  for (let left = 1 + random.below(3); left > 0; left--) {
    const at = random.below(tokens.length);
    const from = random.below(others.length);
    random.oneOf<unknown>(
      () => tokens.splice(at, 1 + random.below(3)),
      () => tokens.splice(at, random.below(2), random.pick(PIECES)),
      () => tokens.splice(at, 1, random.pick(tokens)),
      () => tokens.splice(at, 0, random.pick(["\n", " // note\n", "\n\n/// doc\n", " "])),
      () => tokens.splice(at, random.below(6), ...others.slice(from, from + random.below(12))),
      () =>
        tokens.splice(
          at,
          0,
          tokens
            .slice(at, at + 1 + random.below(4))
            .join("")
            .repeat(random.pick([1, 2, 250])),
        ),
      () => tokens.splice(random.chance(0.3) ? at : tokens.length),
    );
  }
  return tokens.join("");
}

export function mutateBytes(bytes: Uint8Array, random: Random) {
  const all = [...bytes];
  for (let left = 1 + random.below(4); left > 0; left--) {
    const at = random.below(all.length);
    random.oneOf<unknown>(
      () => all.splice(at, 1, random.below(256)),
      () => all.splice(at, 1, random.pick([0, 10, 13, 34, 44, 59, 255])),
      () => all.splice(at, 4, 255, 255, 255, random.pick([127, 255])),
      () => all.splice(at, 1 + random.below(8)),
      () => all.splice(at, 0, ...all.slice(at, at + random.below(40))),
      () => all.splice(random.chance(0.3) ? at : all.length),
    );
  }
  return Uint8Array.from(all);
}
