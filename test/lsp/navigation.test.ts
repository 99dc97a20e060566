import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { applied, editor, type Json, motor } from "./client.ts";

const FILES = {
  "parts/house.margo": "let twice = 2 * rate\nlet rate = 3%\nlet scaled = (x, by) => x * by",
  "closed.margo": 'import { rate, scaled } from "parts/house.margo"\nlet a = scaled(rate, by: 2)',
  "aliased.margo": 'import { rate as r } from "parts/house.margo"\nlet rate = r\nlet taken = rate',
  "stranger.margo": "let rate = 1",
};

async function renamer(files: Record<string, string> = FILES) {
  const client = await editor(files);
  return async (text: string, newName: string, name = "a.margo") => {
    client.write(text, name);
    const { changes } = await client.ask("rename", { newName }, name);
    const changed = Object.entries({ ...files, [name]: text }).filter(([each]) => changes[client.uriOf(each)]);
    return Object.fromEntries(changed.map(([each, before]) => [each, applied(before, changes[client.uriOf(each)])]));
  };
}

test("definition leads to a name here, in another file and in std/", async () => {
  const client = await editor(FILES);
  const from = (text: string) => {
    client.write(text);
    return client.ask("definition");
  };
  expect((await from("let x = 1\nlet f = x => x")).range.start).toEqual({ line: 1, character: 8 });
  expect(await from('import { rate as r } from "parts/house.margo"\nlet a = r')).toMatchObject({
    uri: client.uriOf("parts/house.margo"),
    range: { start: { line: 1, character: 4 } },
  });
  expect((await from('import { rate } from "par‸ts/house.margo"')).uri).toBe(client.uriOf("parts/house.margo"));
  const { uri, range } = await from('import { apra } from "std/regimes"\nlet m = apra');
  expect(readFileSync(fileURLToPath(uri), "utf8").split("\n")[range.start.line]).toMatch(/^let apra =/);
  expect(await from("let m = wang")).toBeNull();
});

test("references reach closed files and aliases", async () => {
  const client = await editor(FILES);
  client.write('import { rate } from "parts/house.margo"\nlet b = rate');
  const found = await client.ask("references", { context: { includeDeclaration: true } });
  const names = found.map(({ uri, range }: Json) => `${uri.split("/").at(-1)}:${range.start.line}`).sort();
  expect(names.join(" ")).toBe(
    "a.margo:0 a.margo:1 aliased.margo:0 aliased.margo:0 aliased.margo:1 closed.margo:0 closed.margo:1 house.margo:0 house.margo:1",
  );
  expect(await client.ask("documentHighlight")).toHaveLength(2);
});

test("rename reaches importers that are not open, and keeps aliases", async () => {
  const renamed = await renamer();
  const house = FILES["parts/house.margo"];
  expect(await renamed(house.replace("* rate", "* ra‸te"), "taken", "parts/house.margo")).toEqual({
    "parts/house.margo": house.replaceAll("rate", "taken"),
    "closed.margo": FILES["closed.margo"].replaceAll("rate", "taken"),
    "aliased.margo": FILES["aliased.margo"].replace("{ rate", "{ taken"),
  });
  expect(await renamed(house, "factor", "parts/house.margo")).toEqual({
    "parts/house.margo": house.replaceAll("by", "factor"),
    "closed.margo": FILES["closed.margo"].replace("by", "factor"),
  });
  expect(await renamed('import { apra as m } from "std/regimes"\nlet a = m', "méthode")).toEqual({
    "a.margo": 'import { apra as méthode } from "std/regimes"\nlet a = méthode',
  });
});

test("rename leaves fields, texts and hidden names, and follows a name into a sensitivity", async () => {
  const renamed = await renamer({});
  expect(await renamed('let t‸ax = 1%\nbasis b { tax: tax } // tax\nlet f = tax => ["tax", tax]', "levy")).toEqual({
    "a.margo": 'let levy = 1%\nbasis b { tax: levy } // tax\nlet f = tax => ["tax", tax]',
  });
  const stressed = `let k = 1\n${motor("k")}sensitivity up { k: k + 1 }\nlet a = up.motor`;
  expect(await renamed(stressed.replace("k", "k‸"), "n")).toEqual({ "a.margo": stressed.replaceAll("k", "n") });
  expect(await renamed(stressed, "cars")).toEqual({ "a.margo": stressed.replaceAll("motor", "cars") });
});

test("rename refuses what would break a spec or change a figure", async () => {
  const renamed = await renamer();
  for (const [text, newName, reason] of [
    ["let a‸ = 1", "with", "keyword"],
    ["let a‸ = 1", "2x", "not a name"],
    ["let a‸ = 1", "wang", "library"],
    ["let a‸ = 1", "apra", "std/regimes"],
    ["let a‸ = 1\nlet b = 2", "b", "already means"],
    ["let a = 1\nlet b‸ = 2", "a", "already means"],
    ["let a‸ = 1\nlet f = x => x + a", "x", "already means"],
    ["let a = 1\nlet f = x‸ => x + a", "a", "already means"],
    ['import { rate‸ } from "parts/house.margo"', "a", "closed.margo"],
    ["let m = wang", "w", "belongs to the library"],
    ['import { apra } from "std/regimes"\nlet m = apra', "b", "std/ module"],
    ["let a‸ = 1\nlet b = 2 3 a", "c", "line 2"],
  ]) {
    await expect(renamed(text, newName), text).rejects.toThrow(reason);
  }
});

test("outline, folding and semantic tokens", async () => {
  const client = await editor({}, { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } });
  client.write(`// One\n// Two\n${motor()}let f = x => motor.margin * x\nassert true`);
  expect(await client.ask("documentSymbol")).toMatchObject([
    { name: "motor", detail: "liability", children: [{ name: "distribution" }, { name: "margin" }] },
    { name: "f" },
    { name: "assert true" },
  ]);
  expect(await client.ask("foldingRange")).toEqual([
    { startLine: 0, endLine: 1, kind: "comment" },
    { startLine: 2, endLine: 4 },
  ]);
  const line = 'let f = x => if x then exp(x: 2) else { if: "😀" }.if // why';
  client.write(line);
  const { data } = await client.ask("semanticTokens/full");
  const { tokenTypes } = client.capabilities.semanticTokensProvider.legend;
  const coloured: string[] = [];
  for (let index = 0, column = 0; index < data.length; index += 5) {
    column += data[index + 1];
    coloured.push(`${line.slice(column, column + data[index + 2])}=${tokenTypes[data[index + 3]]}`);
  }
  expect(coloured.join(" ")).toBe(
    'let=keyword f=function x=parameter if=keyword x=parameter then=keyword exp=function x=parameter 2=number else=keyword if=property "😀"=string if=property // why=comment',
  );
});

test("formatting lays a spec out, unless it does not parse", async () => {
  const client = await editor();
  const untidy = "let  a=1_000*2 // why\nlet b=[1,2]";
  client.write(untidy);
  expect(applied(untidy, await client.ask("formatting"))).toBe("let a = 1_000 * 2 // why\nlet b = [1, 2]\n");
  client.write("let  a=(");
  expect(await client.ask("formatting")).toEqual([]);
});
