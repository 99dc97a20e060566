import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { library } from "../../runtime/library/catalog.ts";
import { applied, editor, type Json, motor } from "./client.ts";

const FILES = {
  "paid.csv": "Origin,Paid loss,age\n2020,10,1\n2021,20,2\n",
  "data/old.xlsx": "",
  "data/notes.md": "",
  ".secret/keys.csv": "",
  "house.margo": "/// The house view.\nlet view = wang(0.3)\nlet rate = 3%",
};

async function completer(capabilities?: object) {
  const client = await editor(FILES, capabilities);
  const items = async (text: string, name?: string): Promise<Json[]> => {
    client.write(text, name);
    const found = await client.ask("completion", {}, name);
    return found.sort((one: Json, other: Json) => one.sortText.localeCompare(other.sortText));
  };
  return {
    client,
    labels: async (text: string, name?: string) => (await items(text, name)).map(({ label }) => label),
    async accept(text: string, label: string) {
      const item = (await items(text)).find((each) => each.label === label);
      return applied(text, [...(item.additionalTextEdits ?? []), item.textEdit]);
    },
  };
}

test("a block's missing fields, in finished and unfinished text", async () => {
  const { labels, accept } = await completer();
  const fields = library.blocks.get("liability")?.fields.map(({ name }) => name) ?? [];
  const missing = fields.filter((name) => name !== "discount").sort();
  for (const rest of ["‸\n}", "‸", "pay‸\n\nlet other = 1", "‸\n}\nliability next {"]) {
    const offered = await labels(`liability m {\n  discount: 3%\n  ${rest}`);
    expect(offered[0]).toBe("margin");
    expect(offered.sort()).toEqual(missing);
  }
  expect(await labels("liability m { ‸\n  tax: 1% }")).not.toContain("tax");
  expect(await labels(`${motor()}let a = motor with { ‸ }`)).toContain("tax");
  expect(await labels("let r = { a: 1, b: 2 }\nlet s = r with { a: 3, ‸")).toEqual(["b"]);
  expect(await accept("basis b { ta‸ }", "tax")).toBe("basis b { tax:  }");
  expect(await accept("basis b { ta‸: 3% }", "tax")).toBe("basis b { tax: 3% }");
});

test("only margin methods where one is wanted", async () => {
  const { labels } = await completer();
  const methods = [...library.names.values()].filter(
    (entry) =>
      entry.kind === "function" && entry.forms.some(({ returns }) => (returns as Json).name === "margin method"),
  );
  const own = `let mine = wang(0.3)\nlet rate = 3%\nlet figures = [1, 2]\n${motor()}`;
  for (const place of [
    "margin: ‸",
    "margin: ‸\n tax: 1% }",
    "margin: w‸ }",
    "compare: { a: ‸",
    "margin: greatest([apra, ‸",
  ]) {
    const offered = await labels(`${own}liability m {\n  ${place}`);
    expect(offered).toEqual(
      expect.arrayContaining(["mine", "solvency_ii", "dual_power", ...methods.map(({ name }) => name)]),
    );
    expect(offered.filter((label) => library.names.has(label))).toHaveLength(methods.length);
    for (const other of ["rate", "figures", "motor", "if", "reserve_charge", "tax"])
      expect(offered).not.toContain(other);
  }
  const forDistribution = await labels(
    `let r = chain_ladder(triangle(table("paid.csv")))\nliability m { distribution: ‸`,
  );
  expect(forDistribution).toEqual(expect.arrayContaining(["r", "lognormal"]));
  expect(forDistribution).not.toContain("wang");
});

test("argument names, choices, parameters and keywords", async () => {
  const { labels } = await completer();
  expect((await labels("let d = lognormal(mean: 100, ‸")).sort()).toEqual(["cv", "sd"]);
  expect(await labels("let d = lognormal(mu: 1, ‸)")).toEqual(["sigma"]);
  expect((await labels("let f = (a, b) => a + b\nlet c = f(1, ‸"))[0]).toBe("b");
  expect(await labels('let s = schedule([1], timing: "‸')).toEqual(["start", "middle", "end"]);
  expect((await labels("let s = schedule([1], timing: ‸)"))[0]).toBe('"start"');
  expect((await labels("let top = 1\nlet f = x => [‸ for y in x]")).slice(0, 3)).toEqual(["y", "x", "top"]);
  expect(await labels("let a = 1\nlia‸")).toEqual(expect.arrayContaining(["let", "import", ...library.blocks.keys()]));
  expect(await labels("")).toContain("liability");
  expect(await labels("let a = [x f‸")).toContain("for");
  expect(await labels("assert ‸")).toContain("near");
  for (const quiet of ["// a.‸", "let ‸", "liability mo‸ {}", "let a = 3.‸", "let a = 12‸", 'assert true, "it ‸"']) {
    expect(await labels(quiet), quiet).toEqual([]);
  }
});

test("results after a dot", async () => {
  const { labels } = await completer();
  const results = [...(library.blocks.get("liability")?.results(undefined).keys() ?? [])];
  expect(await labels(`${motor()}let a = motor.`)).toEqual(results);
  expect(await labels(`let a = max(1, motor.‸\n${motor()}`)).toEqual(results);
  expect(await labels(`${motor()}let a = (motor with { tax: 1% }).ma`)).toEqual(results);
  expect(await labels(`${motor()}assert motor.runoff.`)).toContain("release");
  const compared = motor().replace("}", "compare: { ifrs: percentile(75%) } }");
  expect(await labels(`${compared}let a = motor.compare.`)).toEqual(["ifrs"]);
  expect(await labels(`${compared}let a = motor.compare.ifrs.`)).toContain("confidence");
});

test("the names among a projection's columns", async () => {
  const { labels } = await completer();
  const head = "projection p {\n  years: 3\n  start: { lives: 9 }\n  columns: {\n    lives: previous.lives - 1\n";
  const offered = await labels(`${head}    claims: ‸\n  }\n}`);
  expect(offered).toEqual(expect.arrayContaining(["lives", "year", "previous"]));
  expect(offered).not.toContain("claims");
  expect(await labels(`${head}    claims: previous.`)).toContain("lives");
  expect(await labels(`${head}  }\n}\nlet a = p.`)).toContain("lives");
});

test("a table's columns", async () => {
  const { labels, accept } = await completer();
  const table = 'let t = table("paid.csv")\n';
  for (const use of [
    "t.",
    'table("paid.csv").',
    'column(t, "',
    'group_by(t, ["age", "‸"])',
    'triangle(table("paid.csv"), origin: "‸")',
  ]) {
    expect(await labels(`${table}let a = ${use}`), use).toEqual(["Origin", "Paid loss", "age"]);
  }
  expect(await labels(`${table}let a = [r.‸ for r in rows(t)]`)).toEqual(["origin", "age"]);
  expect(await labels(`${table}let a = t => t.`)).toEqual([]);
  expect(await accept(`${table}let a = sum(t.Pa‸)`, "Paid loss")).toBe(`${table}let a = sum(column(t, "Paid loss"))`);
});

test("a std name brings its import", async () => {
  const { labels, accept } = await completer({});
  expect(await accept("basis b { margin: ap‸ }", "apra")).toBe(
    'import { apra } from "std/regimes"\n\nbasis b { margin: apra }',
  );
  expect(await accept('margo 1\nimport { solvency_ii } from "std/regimes"\nlet m = ', "apra")).toBe(
    'margo 1\nimport { solvency_ii, apra } from "std/regimes"\nlet m = apra',
  );
  expect(await accept('import { apra } from "std/regimes"\nlet m = ', "apra")).toBe(
    'import { apra } from "std/regimes"\nlet m = apra',
  );
  expect(await accept("let m = wa", "wang")).toBe("let m = wang");
  expect(await labels('import { rate, ‸ } from "house.margo"')).toEqual(["view"]);
  expect(await labels('import {\n  ‸\n} from "std/regimes"')).toContain("apra");
  expect(await labels("import { apra } ")).toEqual(["from"]);
});

test("paths, under the root alone", async () => {
  const { labels, accept, client } = await completer();
  expect(await labels('let t = table("')).toEqual(["paid.csv", "data/"]);
  expect(await accept('let t = table("data/o‸")', "old.xlsx")).toBe('let t = table("data/old.xlsx")');
  expect(await labels('import { a } from "‸"')).toEqual(["house.margo", "data/", ...library.modules.keys()]);
  expect(await accept('import { a } from "std/r‸"', "std/regimes")).toBe('import { a } from "std/regimes"');
  symlinkSync(client.folder, join(client.folder, "data/up"));
  for (const barred of ["../", "up/", "/"])
    expect(await labels(`let t = table("${barred}`, "data/b.margo")).toEqual([]);
  expect(await labels('let t = table(".secret/')).toEqual([]);
});
