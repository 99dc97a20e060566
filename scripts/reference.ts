import { describeType } from "../language/describe-type.ts";
import type { Parameter, Range } from "../language/signature.ts";
import { signatureText } from "../language/signature-text.ts";
import { parse } from "../language/syntax/parse.ts";
import type { Member, Type } from "../language/types.ts";
import { chapters, library } from "../runtime/library/catalog.ts";
import type { Definition } from "../runtime/library/definition.ts";

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", " ")).join(" | ")} |`;
  return rows.length === 0 ? "" : [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}

function typeText(type: Type): string {
  return describeType(type).replace(/\ban? /g, "");
}

function rangeText({ above, atLeast, below, atMost, whole, percent }: Range = {}): string[] {
  const bounds = Object.entries({ above, "at least": atLeast, below, "at most": atMost });
  const shown = (bound: number): string => (percent && bound !== 0 ? `${bound * 100}%` : String(bound));
  return [
    ...(whole ? ["whole"] : []),
    ...bounds.flatMap(([words, bound]) => (bound === undefined ? [] : `${words} ${shown(bound)}`)),
  ];
}

function parameterTable(heading: string, parameters: readonly Parameter[]): string {
  const rows = parameters.map(({ name, type, range, defaultText, required, doc = "" }) => {
    const remark = defaultText ? ` Default \`${defaultText}\`.` : required && heading === "field" ? " Required." : "";
    return [`\`${name}\``, [typeText(type), ...rangeText(range)].join(", "), doc + remark];
  });
  return table([heading, "takes", "meaning"], [...new Map(rows.map((row) => [row.join(), row])).values()]);
}

function resultRows(
  members: ReadonlyMap<string, Member> | undefined,
  prefix = "",
  seen = new Set<unknown>(),
): string[][] {
  if (!members || seen.has(members)) return [];
  seen.add(members);
  return [...members].flatMap(([name, { type, doc = "" }]) => {
    const each = type.kind === "record" ? type.each : undefined;
    const inner = each ?? type;
    const parts = inner.kind === "record" ? inner.fields : inner.kind === "table" ? inner.columns : undefined;
    const row = [`\`${prefix}${name}\``, typeText(type), doc];
    return [row, ...resultRows(parts, `${prefix}${name}.${each ? "NAME." : ""}`, seen)];
  });
}

function usage(definition: Definition): string[] {
  const results = (members?: ReadonlyMap<string, Member>): string =>
    table(["result", "is", "meaning"], resultRows(members));
  if (definition.kind === "constant") return [];
  if (definition.kind === "block")
    return [parameterTable("field", definition.fields), results(definition.results(undefined))];
  const [{ returns }] = definition.forms;
  return [
    parameterTable(
      "argument",
      definition.forms.flatMap(({ parameters }) => parameters),
    ),
    results(returns.kind === "record" ? returns.fields : undefined),
  ];
}

function entryText(definition: Definition): string {
  const { name, doc, formula, reference, example } = definition;
  const forms = definition.kind === "function" ? definition.forms : [];
  return [
    `### \`${name}\`${definition.kind === "block" ? " block" : ""}`,
    [...new Set(forms.map((form) => `\`${signatureText(name, form)}\``))].join(" or "),
    doc,
    formula && `> ${formula.replace(/[*_]/g, "\\$&")}`,
    reference && `Source: ${reference}`,
    ...usage(definition),
    `\`\`\`margo\n${example.trim()}\n\`\`\``,
  ]
    .filter(Boolean)
    .join("\n\n");
}

function moduleText([path, text]: [string, string]): string {
  const rows = parse({ path, name: path, text }).module.items.flatMap((item) => {
    if (item.kind !== "let" || !item.doc) return [];
    const parameters =
      item.value.kind === "lambda" ? `(${item.value.parameters.map(({ name }) => name).join(", ")})` : "";
    return [[`\`${item.name.name}${parameters}\``, item.doc]];
  });
  return `### \`${path}\`\n\n${table(["name", "meaning"], rows)}`;
}

/** docs/library.md, from the definitions. */
export function referencePage(): string {
  const link = ({ name, kind }: Definition): string => `[\`${name}\`](#${name}${kind === "block" ? "-block" : ""})`;
  const contents = Object.entries(chapters).map(([title, definitions]) => [title, definitions.map(link).join(" ")]);
  const modules = [...library.modules.keys()].map((path) => `[\`${path}\`](#${path.replace("/", "")})`).join(" ");
  const paragraphs = [
    "# Library reference",
    "Generated from the library's definitions by `npm run docs`. An argument marked `?`, or shown with a default, may be left out.",
    table(["topic", "names"], [...contents, ["Modules", modules]]),
    ...Object.entries(chapters).flatMap(([title, definitions]) => [`## ${title}`, ...definitions.map(entryText)]),
    "## Modules",
    'These are written in Margo. Import a name to use it: `import { apra } from "std/regimes"`.',
    ...[...library.modules].map(moduleText),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
