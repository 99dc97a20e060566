import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../../language/syntax/parse.ts";
import { formatted, sourceOf } from "./support.ts";

// A spec is generated as tokens, and then given gaps. GLUED marks a gap in which a new line would change its meaning.
const GLUED = "<glued>";
type Tokens = string[];

const one = (...tokens: string[]) => fc.constantFrom(...tokens).map((token) => [token]);
const sequence = (...parts: (string | fc.Arbitrary<Tokens>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant([part]) : part))).map((all) => all.flat());
const optional = (part: fc.Arbitrary<Tokens>) => fc.oneof(fc.constant([]), part);
const several = (part: fc.Arbitrary<Tokens>, maxLength: number) =>
  fc.array(part, { maxLength }).map((all) => all.flat());
const commas = (part: fc.Arbitrary<Tokens>, most = 3) =>
  sequence(part, several(sequence(",", part), most), optional(one(",")));

const name = one("x", "rate", "größe", "outstanding_claims_of_all_accident_years");
const label = fc.oneof(name, one("if", "with", "let", "not"));
const number = one("1", "250", "1_250_000", "1.50e6", "2E-06", "4.80%", "35bp");
const text = one('"a"', '"not // a comment"', '"say ""so"", (twice"');

const { expression, record } = fc.letrec<Record<string, Tokens>>((tie) => {
  const inner = tie("expression");
  const shallow = { maxDepth: 3, depthIdentifier: "spec" };
  return {
    record: sequence("{", several(sequence(label, ":", inner, optional(one(","))), 3), "}"),
    primary: fc.oneof(
      shallow,
      fc.oneof(name, number, text, one("true")),
      sequence("(", inner, ")"),
      sequence("[", optional(commas(inner)), "]"),
      sequence("[", commas(sequence(optional(one("-")), number), 30), "]"),
      sequence("[", inner, "for", name, "in", inner, optional(sequence("if", inner)), optional(one(",")), "]"),
      sequence(optional(name), tie("record")),
    ),
    step: fc.oneof(
      shallow,
      sequence(".", name),
      sequence(GLUED, "(", optional(commas(sequence(optional(sequence(label, ":")), inner), 2)), ")"),
      sequence(GLUED, "[", inner, "]"),
      sequence("with", tie("record")),
    ),
    operand: sequence(several(one("-"), 1), tie("primary"), several(tie("step"), 1)),
    sum: sequence(tie("operand"), several(sequence(one("+", "-", "*", "/", "^", "and"), tie("operand")), 2)),
    expression: fc.oneof(
      shallow,
      fc.oneof(name, number),
      tie("operand"),
      tie("sum"),
      sequence(optional(one("not")), tie("operand"), one("<", "==", "or"), tie("operand")),
      sequence("if", inner, "then", inner, "else", inner),
      sequence(fc.oneof(name, sequence("(", commas(name), ")")), "=>", inner),
    ),
  };
});

const item = fc.oneof(
  sequence("let", name, "=", expression),
  sequence("liability", name, record),
  sequence("assert", expression, optional(sequence(",", text))),
  sequence("import", "{", commas(sequence(name, optional(sequence("as", name)))), "}", "from", text),
);
const tokens = sequence(optional(sequence("margo", "1")), item, several(item, 2));

const SPACES = [" ", "   ", "\t", "\n ", "\n      "];
const COMMENTS = [" // #\n ", " /// #\n ", "\n // #\n ", "\n /// #\n ", "\n\n /// #\n\n //// #  \n\n ", "\n\n\n "];
const gapsOf = (choices: string[]) => fc.array(fc.constantFrom(...choices), { minLength: 7, maxLength: 41 });

function spelt(all: Tokens, gaps: string[]) {
  let comments = 0;
  const gap = (at: number) => gaps[at % gaps.length].replaceAll("#", () => `note ${comments++}`);
  const spaced = all.map((token, at) => (token === GLUED ? "" : all[at - 1] === GLUED ? token : gap(at) + token));
  return spaced.join("") + gap(all.length);
}

const parses = (spec: string) => parse(sourceOf(spec)).diagnostics.length === 0;
const meaning = (spec: string) =>
  JSON.stringify(parse(sourceOf(spec)).module.items, (key, value) => (/span$/i.test(key) ? undefined : value));
const notes = (spec: string) => spec.match(/\/+ note \d+/g);

test.each([
  ["in every gap", COMMENTS],
  ["here and there", [...COMMENTS, ...Array(40).fill(" ")]],
])("with comments %s, the meaning and the comments stay, and formatting again changes nothing", (_, choices) => {
  fc.assert(
    fc.property(tokens, gapsOf(choices), (all, gaps) => {
      const spec = spelt(all, gaps);
      fc.pre(parses(spec));
      const once = formatted(spec);
      expect(meaning(once)).toBe(meaning(spec));
      expect(notes(once)).toEqual(notes(spec));
      expect(once).not.toMatch(/ $|\n\n\n/m);
      expect(formatted(once)).toBe(once);
    }),
    { numRuns: 300 },
  );
});

test("the layout does not depend on the spacing", () => {
  fc.assert(
    fc.property(tokens, gapsOf(SPACES), (all, gaps) => {
      const spec = spelt(all, gaps);
      fc.pre(parses(spec));
      expect(formatted(spec)).toBe(formatted(spelt(all, [" "])));
    }),
    { numRuns: 200 },
  );
});
