import type { Declaration } from "../../language/program.ts";
import type { Evaluation } from "../evaluate/evaluation.ts";
import { BlockValue, FunctionValue, LibraryValue, RecordValue, Results, type Value } from "../library/value.ts";
import type { Document, Fact, Part, Section } from "./document.ts";
import { chainLadderParts } from "./sections/chain-ladder.ts";
import { collectionParts } from "./sections/collections.ts";
import { asWritten, inBrief } from "./sections/in-brief.ts";
import { liabilityParts } from "./sections/liability.ts";

function fieldsAsWritten({ fields }: BlockValue): Part[] {
  return [{ kind: "facts", facts: [...fields].map(([label, { span }]) => ({ label, entry: asWritten(span) })) }];
}

function partsOf(value: Value): Part[] | undefined {
  if (value instanceof BlockValue) return value.kind === "liability" ? liabilityParts(value) : fieldsAsWritten(value);
  if (value instanceof Results && value.kind === "chain_ladder") return chainLadderParts(value);
  return collectionParts(value);
}

function kindOf(value: Value): string {
  if (value instanceof Results) return value.kind.replaceAll("_", " ");
  return value instanceof RecordValue ? "record" : "list";
}

function lineOf(value: Value, { value: expression }: Declaration): string {
  const written = asWritten(expression.span);
  // A rate is best shown as the actuary wrote it, and a method or a rule has nothing else to show.
  const isRate = typeof value === "number" && /^-?[\d_.]+ ?(%|bp)$/.test(written);
  const isOpaque = value instanceof LibraryValue && Object.keys(value.summary()).length === 0;
  return isRate || isOpaque ? written : inBrief(value);
}

function present(value: Value, declaration: Declaration): Section | Fact | undefined {
  if (value instanceof FunctionValue) return undefined;
  const { name, item } = declaration;
  const parts = partsOf(value);
  if (!parts) return { label: name, entry: lineOf(value, declaration) };
  const filled = parts.filter((part) => part.kind !== "facts" || part.facts.length > 0);
  return { heading: { name, kind: kindOf(value), doc: item.doc }, parts: filled };
}

/** What `margo run` shows: a section for each block, and a line for each plain value, in source order. */
export function summaryOf(evaluation: Evaluation): Document {
  const sections: Section[] = [];
  let facts: Fact[] | undefined;
  for (const shown of evaluation.inspectAll(present).values()) {
    if ("parts" in shown) {
      sections.push(shown);
      facts = undefined;
    } else if (facts) {
      facts.push(shown);
    } else {
      facts = [shown];
      sections.push({ parts: [{ kind: "facts", facts }] });
    }
  }
  return { sections };
}
