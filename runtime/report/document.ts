// What is shown of a run, before any format. Users' text is held as it is; each renderer makes it safe.

export interface Figure {
  /** Null where it does not exist. */
  readonly value: number | null;
  readonly style: "amount" | "percent";
  /** As shown: of a percentage, after multiplying by 100. */
  readonly decimals: number;
}

export type Entry = Figure | string;

export interface Row {
  readonly label: string;
  readonly entries: readonly Entry[];
  /** The figure that the table is there for, or a total. */
  readonly strong?: boolean;
}

export interface Grid {
  readonly kind: "grid";
  readonly title?: string;
  /** The labels' heading, then one for each column of entries. */
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
}

export interface Fact {
  readonly label: string;
  readonly entry: Entry;
}

export interface Facts {
  readonly kind: "facts";
  readonly facts: readonly Fact[];
}

export interface Note {
  readonly kind: "note";
  readonly text: string;
}

export type Part = Grid | Facts | Note;

export interface Section {
  /** Absent from a run of plain values. */
  readonly heading?: { readonly name: string; readonly kind: string; readonly doc?: string };
  readonly parts: readonly Part[];
}

export interface Document {
  readonly sections: readonly Section[];
}
