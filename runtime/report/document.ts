// What is shown of a run, before any format. Users' text is held as it is; each renderer makes it safe.

import type { Span } from "../../language/source.ts";

export interface Figure {
  /** Null where it does not exist. */
  readonly value: number | null;
  /** That of its `Reading`. */
  readonly address: string;
  /** A plain figure keeps six significant digits. */
  readonly style: "amount" | "percent" | "plain";
  /** As shown: of a percentage, after multiplying by 100. */
  readonly decimals: number;
  /** A rise is shown with a plus. */
  readonly isSigned?: boolean;
}

/** Text with figures in it. */
export type Phrase = readonly (Figure | string)[];

export type Entry = Figure | string | Phrase;

export interface Row {
  readonly label: string;
  readonly entries: readonly Entry[];
  /** The figure that the table is there for, or a total. */
  readonly strong?: boolean;
}

interface Titled {
  readonly title?: string;
}

export interface Grid extends Titled {
  readonly kind: "grid";
  /** The labels' heading, then one for each column of entries. */
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
}

export interface Fact {
  readonly label: string;
  readonly entry: Entry;
  /** For an assumption: its expression where that differs from `entry`, its doc comment, and its place. */
  readonly written?: string;
  readonly doc?: string;
  readonly source?: Span;
  /** The assumption as a number, for a workbook. */
  readonly figure?: Figure;
}

export interface Facts extends Titled {
  readonly kind: "facts";
  readonly facts: readonly Fact[];
}

export interface Note extends Titled {
  readonly kind: "note";
  /** It is the message itself, rather than a remark. */
  readonly isLead?: boolean;
  readonly text: string;
}

/** How a figure is computed. Names stand in backticks. */
export interface Method extends Titled {
  readonly kind: "method";
  /** As the spec calls for it. */
  readonly written: string;
  readonly paragraphs: readonly string[];
  readonly formula?: string;
  readonly reference?: string;
}

export interface DistributionChart extends Titled {
  readonly kind: "distribution";
  readonly range: readonly [number, number];
  /** Outcomes with their densities; or, where `atoms`, with their probabilities. */
  readonly points: readonly (readonly [number, number])[];
  readonly atoms: boolean;
  readonly bestEstimate: Figure;
  readonly margin: Figure;
  readonly confidence: Figure;
}

export interface Series {
  readonly label: string;
  readonly style: "bars" | "line";
  /** From year 1. */
  readonly values: readonly (number | null)[];
}

/** Bars are stacked. A band lies behind all else. */
export interface YearlyChart extends Titled {
  readonly kind: "yearly";
  readonly series: readonly Series[];
  readonly band?: { readonly label: string; readonly low: readonly number[]; readonly high: readonly number[] };
  readonly percent?: boolean;
}

export interface TornadoChart extends Titled {
  readonly kind: "tornado";
  readonly bars: readonly { readonly label: string; readonly change: Figure }[];
}

export type Chart = DistributionChart | YearlyChart | TornadoChart;

/** What every format can show. */
export type PlainPart = Grid | Facts | Note;

export type Part = PlainPart | Method | Chart;

export interface Section<P extends Part = Part> {
  /** Absent from a run of plain values. */
  readonly heading?: { readonly name: string; readonly kind?: string; readonly doc?: string; readonly source?: Span };
  readonly parts: readonly P[];
}

export interface Document<P extends Part = Part> {
  readonly sections: readonly Section<P>[];
}
