import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import type { Diagnostic } from "../../language/diagnostic.ts";
import type { Source, Span } from "../../language/source.ts";
import type { Evaluation } from "../evaluate/evaluation.ts";
import { bytesOf } from "../evaluate/load.ts";
import { library } from "../library/catalog.ts";
import type { Document, Grid } from "./document.ts";
import { Reading } from "./reading.ts";
import { valuationsIn } from "./sections/collections.ts";
import { asWritten } from "./sections/in-brief.ts";
import { detailOf } from "./sections/index.ts";
import { valuationList } from "./sections/margins.ts";
import { tornadoSections } from "./sections/sensitivity.ts";

export interface Input {
  readonly path: string;
  readonly kind: "spec" | "data";
  readonly bytes: Uint8Array;
  readonly sha256: string;
}

/** All that a reviewer is shown of one run. */
export interface Review extends Document {
  /** The spec's path under its root. */
  readonly title: string;
  /** Each liability and portfolio. */
  readonly overview: Grid;
  readonly diagnostics: readonly Diagnostic[];
  readonly assertionsHeld: readonly { readonly text: string; readonly source: Span }[];
  /** The spec, its imports, then the `std/` modules. */
  readonly sources: readonly Source[];
  readonly inputs: readonly Input[];
  /** What `--set` replaced, and by what. */
  readonly set: ReadonlyMap<string, string>;
}

const hashes = new WeakMap<Uint8Array, string>();

export function hashOf(bytes: Uint8Array): string {
  const hash = hashes.get(bytes) ?? bytesToHex(sha256(bytes));
  hashes.set(bytes, hash);
  return hash;
}

function overviewOf(evaluation: Evaluation): Grid {
  const rows = evaluation.inspectAll((value, { name }) => {
    const reading = new Reading(value, name);
    const blocks = valuationsIn(reading);
    const labelOf = (block: Reading): string =>
      String((block !== reading && block.given("name").value) || block.address);
    return valuationList(blocks.map((block) => [labelOf(block), block])).rows;
  });
  return { ...valuationList([]), rows: [...rows.values()].flat() };
}

export function reviewOf(evaluation: Evaluation): Review {
  const { entry, modules } = evaluation.program;
  const sections = [...detailOf(evaluation).sections, ...tornadoSections(evaluation)];
  const overview = overviewOf(evaluation);
  const isStandard = ({ path }: Source): boolean => library.modules.has(path);
  const imported = [...modules.values()].filter((module) => module !== entry).map(({ syntax }) => syntax.source);
  const byPath = (a: { path: string }, b: { path: string }): number => (a.path < b.path ? -1 : 1);
  const specs = [entry.syntax.source, ...imported.filter((source) => !isStandard(source)).sort(byPath)];
  const data = [...evaluation.dataFiles()]
    .map(([path, bytes]) => ({ path, kind: "data" as const, bytes }))
    .sort(byPath);
  const inputs = [
    ...specs.map((source) => ({ path: source.path, kind: "spec" as const, bytes: bytesOf(source) })),
    ...data,
  ];
  const replaced = [...entry.declarations.values()].filter(({ value, item }) => value !== item.value);
  return {
    title: entry.syntax.source.path,
    overview,
    sections,
    assertionsHeld: [...modules.values()]
      .flatMap(({ assertions }) => assertions)
      .filter((assertion) => evaluation.succeeded(assertion))
      .map(({ item }) => ({ text: asWritten(item.condition.span, 160), source: item.span })),
    sources: [...specs, ...imported.filter(isStandard).sort(byPath)],
    inputs: inputs.map((input) => ({ ...input, sha256: hashOf(input.bytes) })),
    set: new Map(replaced.map(({ name, value }) => [name, value.span.source.text])),
    diagnostics: evaluation.diagnostics(),
  };
}
