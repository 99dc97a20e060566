import type { Declaration } from "../../../language/program.ts";
import type { Evaluation } from "../../evaluate/evaluation.ts";
import { BlockValue, FunctionValue, RecordValue, Results, type Value } from "../../library/value.ts";
import type { Document, Fact, Facts, Part, PlainPart, Section } from "../document.ts";
import { Reading } from "../reading.ts";
import { assumption, assumptionsOf, speaksForItself, valueInBrief } from "./assumptions.ts";
import { chainLadder } from "./chain-ladder.ts";
import { collectionParts, isValuation, membersOf } from "./collections.ts";
import { experience } from "./experience.ts";
import { exposure } from "./exposure.ts";
import { asWritten } from "./in-brief.ts";
import { liability } from "./liability.ts";
import { portfolio } from "./portfolio.ts";
import type { Presenter } from "./presenter.ts";
import { projection } from "./projection.ts";
import { sensitivity } from "./sensitivity.ts";

/** A list of liabilities gives each a section of its own in a report, up to this many. */
const MOST_LISTED_IN_FULL = 100;

const presenters: ReadonlyMap<string, Presenter> = new Map([
  ["liability", liability],
  ["portfolio", portfolio],
  ["exposure", exposure],
  ["projection", projection],
  ["sensitivity", sensitivity],
  ["experience", experience],
  ["chain_ladder", chainLadder],
]);

/** For a block that has fields and no results. */
const fieldsAlone: Presenter = {
  summary({ value }: Reading): PlainPart[] {
    const fields = value instanceof BlockValue ? [...value.fields] : [];
    return [{ kind: "facts", facts: fields.map(([label, { span }]) => ({ label, entry: asWritten(span) })) }];
  },
  full: (block, evaluation) => [{ ...assumptionsOf(block, evaluation), title: undefined }],
};

function presenterOf({ value }: Reading): Presenter | undefined {
  if (!(value instanceof Results)) return undefined;
  return presenters.get(value.kind) ?? (value instanceof BlockValue ? fieldsAlone : undefined);
}

function section<P extends Part>(
  name: string,
  { value }: Reading,
  { item }: Declaration,
  parts: readonly P[],
): Section<P> {
  const kind =
    value instanceof Results ? value.kind.replaceAll("_", " ") : value instanceof RecordValue ? "record" : "list";
  const isEmpty = (part: Part): boolean =>
    (part.kind === "facts" && part.facts.length === 0) || (part.kind === "grid" && part.rows.length === 0);
  const doc = name === item.name.name ? item.doc : undefined;
  return { heading: { name, kind, doc, source: item.span }, parts: parts.filter((part) => !isEmpty(part)) };
}

/** Sections in source order, with each run of plain values gathered into one. */
function gathered<P extends Part>(shown: Iterable<Section<P>[] | Fact>): Document<P | Facts> {
  const sections: Section<P | Facts>[] = [];
  let facts: Fact[] | undefined;
  for (const each of shown) {
    if (Array.isArray(each)) {
      sections.push(...each);
      facts = undefined;
    } else if (facts) {
      facts.push(each);
    } else {
      facts = [each];
      sections.push({ parts: [{ kind: "facts", facts }] });
    }
  }
  return { sections };
}

/** What `margo run` shows: a short section for each block, and a line for each plain value. */
export function summaryOf(evaluation: Evaluation): Document<PlainPart> {
  const present = (value: Value, declaration: Declaration): Section<PlainPart>[] | Fact | undefined => {
    if (value instanceof FunctionValue) return undefined;
    const { name } = declaration;
    const reading = new Reading(value, name);
    const parts = presenterOf(reading)?.summary(reading, evaluation) ?? collectionParts(reading);
    if (parts) return [section(name, reading, declaration, parts)];
    const written = asWritten(declaration.value.span);
    return {
      label: name,
      entry:
        speaksForItself(reading, written) && !/^[-\d_., [\]]+$/.test(written)
          ? written
          : valueInBrief(reading, written),
    };
  };
  return gathered(evaluation.inspectAll(present).values());
}

/** What a reviewer is shown of each top-level name. */
export function detailOf(evaluation: Evaluation): Document {
  const present = (value: Value, declaration: Declaration): Section[] | Fact => {
    const { name, item } = declaration;
    const reading = new Reading(value, name);
    const parts = presenterOf(reading)?.full(reading, evaluation) ?? collectionParts(reading);
    if (!parts) return assumption(name, reading, { span: declaration.value.span, doc: item.doc }, evaluation);
    const listed = membersOf(reading, MOST_LISTED_IN_FULL).filter(([, member]) => isValuation(member));
    const inFull = listed.map(([, member]) => {
      const { value: given } = member.given("name");
      const title = typeof given === "string" ? `${member.address}: ${given}` : member.address;
      return section(title, member, declaration, presenterOf(member)?.full(member, evaluation) ?? []);
    });
    return [section(name, reading, declaration, parts), ...inFull];
  };
  return gathered(evaluation.inspectAll(present).values());
}
