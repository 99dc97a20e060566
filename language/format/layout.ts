// A layout is a flat run of instructions, after Oppen (1980), so printing it needs no recursion.

/** Stays on one line if it fits there; otherwise each of its own `Break`s starts a line. */
export interface Group {
  readonly kind: "group";
  /** On one line; infinite if it can never be on one. */
  width: number;
  /** The index of its `end`. */
  end: number;
}

export interface Break {
  readonly kind: "break";
  /** Levels in from the line on which its group starts. */
  readonly indent: 0 | 1;
  /** What it is where it starts no line. */
  readonly flat: "" | " ";
  /** Stands between items, where a blank line of the source is kept. */
  readonly separates?: boolean;
  /** Starts a line only if what follows would not fit. */
  readonly fills?: boolean;
}

export interface Comment {
  readonly kind: "comment";
  readonly text: string;
  readonly ownLine: boolean;
}

export type Mark =
  | { readonly kind: "end" }
  | { readonly kind: "space" }
  /** The source has a blank line here. */
  | { readonly kind: "blank" }
  /** A comma that only a broken group has, or only one on a single line. */
  | { readonly kind: "comma"; readonly whenBroken: boolean };

export type Instruction = string | Group | Break | Comment | Mark;

export function flatWidth(instruction: Instruction): number {
  if (typeof instruction === "string") return instruction.length;
  if (instruction.kind === "break") return instruction.flat.length;
  if (instruction.kind === "comma") return instruction.whenBroken ? 0 : 1;
  return instruction.kind === "space" ? 1 : 0;
}
