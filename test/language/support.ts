import type { Diagnostic } from "../../language/diagnostic.ts";
import { loadProgram } from "../../language/load.ts";
import type { BlockEntry, Catalog, FunctionEntry, Parameter, Signature } from "../../language/signature.ts";
import { type Source, textOf } from "../../language/source.ts";
import { listType, numberType, type Type, unionType, unknownType } from "../../language/types.ts";

// A made-up library about bread: the language knows nothing of insurance.

const oven: Type = { kind: "library", name: "oven" };
const dough: Type = { kind: "library", name: "dough" };
const numbers = listType(numberType);
const undocumented = { doc: "", example: "" };

const needed = (name, type = numberType, more = {}): Parameter => ({ name, type, required: true, ...more });
const optional = (name, type = numberType, more = {}): Parameter => ({ name, type, required: false, ...more });
const form = (returns, ...parameters): Signature => ({ parameters, returns });
const fn = (name, ...forms): FunctionEntry => ({ kind: "function", name, forms, ...undocumented });
const share = { range: { atLeast: 0, atMost: 1, percent: { noun: "a share" } } };
const rise = { range: { above: -1, percent: { noun: "a rise", implausibleFrom: 0.5 } } };

const functions = [
  fn("sqrt", form(numberType, needed("x")), form(numbers, needed("x", numbers))),
  fn("sum", form(numberType, needed("list", numbers))),
  fn("range", form(numbers, needed("from"), needed("to"))),
  fn("first", {
    ...form(unknownType, needed("values", unknownType)),
    variadic: true,
    refine: (given) => given.get("values")[0],
  }),
  fn(
    "knead",
    form(dough, needed("flour"), needed("water", numberType, { range: { atLeast: 0 } })),
    form(dough, needed("flour"), needed("hydration", numberType, share)),
  ),
  fn("weight", form(numberType, needed("dough", unionType(dough, numberType)))),
  fn("gas", form({ ...oven, needs: ["fuel"] }, optional("heat", { kind: "text", choices: ["low", "high"] }))),
  fn("electric", form(oven)),
  fn("sheet", form({ kind: "table", columns: new Map([["Paid", { type: numbers }]]) })),
];

const shared = [needed("oven", oven), optional("fuel"), optional("salt", numberType, share)];

const blocks: BlockEntry[] = [
  {
    kind: "block",
    name: "bakery",
    fields: shared.map((field) => ({ ...field, required: false })),
    results: () => new Map(),
    ...undocumented,
  },
  {
    kind: "block",
    name: "loaf",
    fields: [
      ...shared,
      optional("bakery", { kind: "block", name: "bakery" }),
      optional("rises", numbers, rise),
      optional("spares", { kind: "record", each: oven }),
    ],
    inheritsFrom: "bakery",
    results: () => new Map([["price", { type: numberType }]]),
    review(given) {
      const type = given.get("oven");
      const burns = type?.kind === "library" && type.needs !== undefined;
      if (burns === given.has("fuel") || type?.kind !== "library") return [];
      return burns
        ? [{ severity: "error", code: "missing-field", message: "this oven needs `fuel`", field: "oven" }]
        : [{ severity: "warning", code: "unused-field", message: "this oven burns no `fuel`", field: "fuel" }];
    },
    ...undocumented,
  },
];

export const catalog: Catalog = {
  names: new Map(functions.map((entry) => [entry.name, entry])),
  blocks: new Map(blocks.map((entry) => [entry.name, entry])),
  modules: new Map([["std/ovens", "let village = electric()\nlet city = gas()"]]),
  arithmetic: (_, left, right) =>
    left.kind === right.kind ? { severity: "error", code: "two-doughs", message: "doughs do not mix" } : dough,
  itemOf: () => undefined,
};

export const sourceOf = (text: string, path = "main.margo"): Source => ({ path, name: path, text });

export function load(text: string, files: Record<string, string> = {}, set: Record<string, string> = {}) {
  const all = { "main.margo": text, ...files };
  return loadProgram(sourceOf(text), {
    catalog,
    loadImport: (path) =>
      path in all ? sourceOf(all[path], path) : { severity: "error", code: "no-file", message: `there is no ${path}` },
    replacements: new Map(Object.entries(set).map(([name, value]) => [name, sourceOf(value, `--set ${name}`)])),
  });
}

/** Each diagnostic as "code «marked text»". */
export function marks(diagnostics: readonly Diagnostic[]): string[] {
  return diagnostics.map(({ code, span }) => `${code} «${textOf(span)}»`);
}

export function brokenNames(program): string[] {
  return [...program.entry.declarations.values()].filter(({ broken }) => broken).map(({ name }) => name);
}

/** The text after every fix that the diagnostics offer. */
export function mended(text: string, diagnostics: readonly Diagnostic[]): string {
  return diagnostics
    .flatMap(({ fix }) => fix?.edits ?? [])
    .sort((first, second) => second.span.start - first.span.start)
    .reduce((result, { span, text }) => result.slice(0, span.start) + text + result.slice(span.end), text);
}
