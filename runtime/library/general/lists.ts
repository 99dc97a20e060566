import { listType, type Type, unknownType } from "../../../language/types.ts";
import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { Sum } from "../../numerics/sum.ts";
import { weightedTotal } from "../../valuation/paths.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { distributionKind } from "../distribution-shape.ts";
import { pathsKind } from "../paths-shape.ts";
import { anyList, anything, converted, either, number, numbers, typed } from "../shapes.ts";
import { table } from "../table-shape.ts";
import { type List, reserveList } from "../value.ts";

function total(items: Float64Array): number {
  const sum = new Sum();
  for (let index = 0; index < items.length; index++) sum.add(items[index]);
  return sum.total;
}

function runningTotals(items: Float64Array): Float64Array {
  let sum = 0;
  return items.map((item) => {
    sum += item;
    return sum;
  });
}

function makeRoom(length: number): number {
  reserveList(length);
  spendSteps(length / 4);
  return length;
}

function wholeNumbers(from: number, to: number): Float64Array {
  const items = new Float64Array(makeRoom(Math.max(0, to - from + 1)));
  for (let index = 0; index < items.length; index++) items[index] = from + index;
  return items;
}

function part(list: List, from: number, to: number): List {
  if (to > list.length) {
    throw new DomainError("invalid-value", `\`to\` is ${to}, but the list has only ${list.length} items`, "to");
  }
  if (from > to + 1) throw new DomainError("invalid-value", `\`from\` is ${from}, which is past \`to\`, ${to}`, "from");
  makeRoom(to - from + 1);
  return list.slice(from - 1, to);
}

function joined(first: List, second: List): List {
  const length = makeRoom(first.length + second.length);
  if (!(first instanceof Float64Array && second instanceof Float64Array)) {
    // Among other values, each number takes a box of its own.
    spendSteps(3 * length);
    spendBytes(24 * length);
    return [...first, ...second];
  }
  const items = new Float64Array(length);
  items.set(first);
  items.set(second, first.length);
  return items;
}

function sameList(given: ReadonlyMap<string, readonly Type[]>): Type {
  const type = given.get("list")?.[0];
  return type?.kind === "list" ? type : listType(unknownType);
}

const ofNumbers = { list: required(numbers, "A list of numbers.") };
const list = required(anyList, "Any list.");
const whole = { whole: true };

export const lists: readonly Definition[] = [
  defineFunction({
    name: "sum",
    doc: "The total of a list; 0 for an empty one. Of paths, the distribution of each scenario's total.",
    example: "let total = sum([10, 20, 30])",
    forms: [
      form(ofNumbers, number, (given) => total(given.list)),
      form({ list: required(pathsKind, "Paths.") }, distributionKind, (given) =>
        weightedTotal(given.list, new Float64Array(given.list.years).fill(1)),
      ),
    ],
    byScenario: { fold: "+" },
  }),
  defineFunction({
    name: "product",
    doc: "All of a list's items multiplied; 1 for an empty one.",
    example: "let growth = product(1 + [3%, 4%, 5%])",
    forms: [form(ofNumbers, number, (given) => given.list.reduce((a, b) => a * b, 1))],
    byScenario: { fold: "*" },
  }),
  defineFunction({
    name: "cumulative",
    doc: "The running totals of a list.",
    example: "let paid_to_date = cumulative([40, 30, 20])",
    forms: [form(ofNumbers, numbers, (given) => runningTotals(given.list))],
  }),
  defineFunction({
    name: "len",
    doc: "The number of items in a list, or of rows in a table.",
    example: "let years = len([40, 30, 20])",
    forms: [
      form(
        {
          list: required(
            either(
              converted(anyList, ({ length }) => length),
              converted(table, ({ rowCount }) => rowCount),
            ),
            "A list or a table.",
          ),
        },
        number,
        (given) => given.list,
      ),
    ],
  }),
  defineFunction({
    name: "reverse",
    doc: "A list from its last item to its first.",
    example: "let falling = reverse(range(1, 5))",
    forms: [form({ list }, anyList, (given) => part(given.list, 1, given.list.length).toReversed(), sameList)],
  }),
  defineFunction({
    name: "range",
    doc: "The whole numbers from one to another, both included; empty where `to` is below `from`.",
    example: "let years = range(1, 10)",
    forms: [
      form(
        { from: required(number, "The first.", whole), to: required(number, "The last.", whole) },
        typed(anyList, numbers.type),
        ({ from, to }) => wholeNumbers(from, to),
      ),
    ],
  }),
  defineFunction({
    name: "slice",
    doc: "Part of a list, both ends included; empty where `to` is one below `from`.",
    example: "let later = slice([40, 30, 20, 10], 2, 4)",
    forms: [
      form(
        {
          list,
          from: required(number, "The first position, counted from 1.", { whole: true, atLeast: 1 }),
          to: required(number, "The last position.", { whole: true, atLeast: 0 }),
        },
        anyList,
        (given) => part(given.list, given.from, given.to),
        sameList,
      ),
    ],
  }),
  defineFunction({
    name: "repeat",
    doc: "A list that holds one value several times.",
    example: "let rents = repeat(12, 50)",
    forms: [
      form(
        {
          value: required(anything, "Any value."),
          times: required(number, "The list's length.", { whole: true, atLeast: 0 }),
        },
        anyList,
        ({ value, times }) =>
          typeof value === "number"
            ? new Float64Array(makeRoom(times)).fill(value)
            : new Array(makeRoom(times)).fill(value),
        (given) => listType(given.get("value")?.[0] ?? unknownType),
      ),
    ],
  }),
  defineFunction({
    name: "concat",
    doc: "One list followed by another.",
    example: "let charges = concat([7%, 6%, 5%], repeat(0, 7))",
    forms: [
      form({ a: required(anyList, "The first items."), b: required(anyList, "The rest.") }, anyList, ({ a, b }) =>
        joined(a, b),
      ),
    ],
  }),
];
