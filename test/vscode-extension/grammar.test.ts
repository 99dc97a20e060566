import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { beforeAll, expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { keywords } from "../../language/syntax/tokens.ts";

const FILE = "vscode-extension/contributions/grammar.json";
let grammar: textmate.IGrammar;

beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(readFileSync(FILE, "utf8"), FILE),
  });
  grammar = await registry.loadGrammar("source.margo");
});

/** The innermost scope of the first token that is spelt `word`. */
function scopeOf(text: string, word: string) {
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const token = tokens.find(({ startIndex, endIndex }) => line.slice(startIndex, endIndex) === word);
    if (token) return token.scopes.at(-1).replace(/\.margo$/, "");
    state = ruleStack;
  }
}

test.each([
  ["margo 1", "margo", "keyword.control.version"],
  ["liability motor {", "liability", "entity.name.type"],
  ["liability größe {", "größe", "variable.other"],
  ["let a = basis { tax: 0 }", "basis", "entity.name.type"],
  ["let a = motor with { tax: 0 }", "motor", "variable.other"],
  ["let a = motor with { tax: 0 }", "with", "keyword.control"],
  ["let a = if b then basis {} else c", "then", "keyword.control"],
  ["let a = [x for x in { b: 1 }.b]", "in", "keyword.control"],
  ["let rate = 1", "rate", "variable.other"],
  ["wang(lambda: 0.3)", "wang", "entity.name.function"],
  ["{ if: 1 }", "if", "variable.other.property"],
  ["motor.with", "with", "variable.other.property"],
  ["s => s", "s", "variable.parameter"],
  ["ifrs_17", "ifrs_17", "variable.other"],
  ['import {\n a as b,\n} from "x"', "as", "keyword.control.import"],
  ['import {\n a as b,\n} from "x"', "from", "keyword.control.import"],
  ["import { a\nlet b = 1", "let", "keyword.control"],
  ["let a = from", "from", "variable.other"],
  ['"data\\" + 1', "1", "constant.numeric"],
  ['"a ""b"" // c"', " // c", "string.quoted.double"],
  ['"unclosed\nlet a = 1', "let", "keyword.control"],
  ["  /// A doc", "/// A doc", "comment.line.documentation"],
  ["1 /// no doc", "/// no doc", "comment.line.double-slash"],
  ["//// no doc", "//// no doc", "comment.line.double-slash"],
])("in %j, %j is %s", (text, word, scope) => {
  expect(scopeOf(text, word)).toBe(scope);
});

test.each(["1_250_000", "1.5e6", "2e-06", "4.8%", "35bp"])("%s is one number", (number) => {
  expect(scopeOf(`[${number}]`, number)).toBe("constant.numeric");
});

test.each([...keywords.keys()])("the keyword %s is coloured as one", (keyword) => {
  expect(scopeOf(keyword, keyword)).toMatch(/^(keyword|constant\.language)/);
});
