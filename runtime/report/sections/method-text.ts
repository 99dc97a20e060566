import { type Given, LibraryValue } from "../../library/value.ts";
import { resultAt } from "../read-result.ts";
import { asWritten, inBrief } from "./in-brief.ts";

/** One of the compared methods: as written in the `compare` record, else as the call that made it. */
export function methodText(compare: Given, name: string): string {
  const fields = compare.expression?.kind === "record" ? compare.expression.fields : [];
  const field = fields.find((each) => each.name.name === name);
  if (field) return asWritten(field.value.span);
  const method = resultAt(compare.value, name);
  if (!(method instanceof LibraryValue) || !method.madeBy) return "";
  const { definition, given } = method.madeBy;
  return `${definition.name}(${[...given].map(([parameter, { value }]) => `${parameter}: ${inBrief(value)}`).join(", ")})`;
}
