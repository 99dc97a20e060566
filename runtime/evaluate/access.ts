import type { Identifier } from "../../language/ast.ts";
import type { Span } from "../../language/source.ts";
import { nearest } from "../../language/spelling.ts";
import { yearOfPaths } from "../library/paths-shape.ts";
import { readColumn } from "../library/table-shape.ts";
import { describeValue, isList, OddCell, RecordValue, Results, TableValue, type Value } from "../library/value.ts";
import { type Fault, faultAt } from "./fault.ts";

export function unknownMember(
  { name, span }: Identifier,
  owner: string,
  noun: string,
  names: readonly string[],
): Fault {
  const near = nearest(name, names);
  const hint = near === undefined ? `it has ${names.slice(0, 20).join(", ") || "none"}` : `did you mean \`${near}\`?`;
  return faultAt(span, `unknown-${noun}`, `${owner} has no ${noun} \`${name}\``, hint);
}

export function readMember(target: Value, member: Identifier): Value {
  if (target instanceof TableValue) return readColumn(target, member.name);
  if (!(target instanceof RecordValue)) {
    throw faultAt(member.span, "wrong-type", `${describeValue(target)} has no \`${member.name}\` to read`);
  }
  const value = target.get(member.name);
  if (value !== undefined) return value;
  const names = [...target.entries.keys()];
  if (target instanceof Results) throw unknownMember(member, `this ${target.kind}`, "result", names);
  throw unknownMember(member, "this record", "field", names);
}

export function readItem(target: Value, index: Value, span: Span): Value {
  if (index instanceof OddCell) throw index.fault();
  const year = typeof index === "number" ? yearOfPaths(target, index) : undefined;
  if (year) return year;
  if (!isList(target))
    throw faultAt(span, "wrong-type", `only a list has numbered items, not ${describeValue(target)}`);
  if (typeof index !== "number") {
    throw faultAt(span, "wrong-type", `a position in a list is a number, not ${describeValue(index)}`);
  }
  const item = target[index - 1];
  if (item !== undefined) return item;
  const reason = !Number.isInteger(index)
    ? "a position is a whole number"
    : index < 1
      ? "lists count from 1"
      : `the list has ${target.length} ${target.length === 1 ? "item" : "items"}`;
  throw faultAt(span, "out-of-range", `there is no item ${index}: ${reason}`);
}
