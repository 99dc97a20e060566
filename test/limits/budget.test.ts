import { describe, expect, test } from "vitest";
import { Budget } from "../../runtime/numerics/budget.ts";
import { noColours } from "../../runtime/report/render/terminal.ts";
import { renderRun } from "../../runtime/report/run-output.ts";
import { Random } from "../fuzz/random.ts";
import { workbook } from "../fuzz/table-writer.ts";
import { evaluationOf, valuesOf } from "../support.ts";
import { chain, LIABILITY } from "./specs.ts";

/** 2.5 million steps and 7.2 MB. */
const SMALL = { budget: 0.01 };

const files = { "t.csv": `id,paid\n${Array.from({ length: 1000 }, (_, id) => `${id},1.5`).join("\n")}` };
const many = (expression, count = 1e5) => `let t = table("t.csv")\nlet y = [${expression} for i in range(1, ${count})]`;

async function errorsOf(spec, format?) {
  const evaluation = await evaluationOf(spec, files, SMALL);
  if (format) expect(renderRun(evaluation, format, noColours).length).toBeLessThan(1e4);
  return evaluation.diagnostics().map(({ code, message }) => `${code}: ${message}`);
}

describe("a runaway spends the budget, in one error", () => {
  test.each([
    ["calls", "work", `${chain(60, "x => x", (f) => `x => ${f}(x) + ${f}(x)`)}\nlet y = a60(1)`],
    ["searches", "work", `let y = ${"solve(x => x ^ 3 + 0 * ".repeat(12)}1${", 2, [0, 5])".repeat(12)}`],
    ["shared lists", "work", chain(40, "[1, 2]", (list) => `[${list}, ${list}]`)],
    ["projections", "work", many("sum(projection { years: 500, columns: { a: i * year } }.a)")],
    ["lists", "memory", many("range(1, 1000)")],
    ["numbers among texts", "memory", many('concat(t.paid, ["a"])', 300)],
    ["records", "memory", many("{ a: i }")],
    ["closures", "memory", many("((a, b, c, d, e, f) => x => a)(i, i, i, i, i, i)", 2e4)],
    ["methods", "memory", many("percentile(75%)", 1e4)],
    ["scaled distributions", "memory", "let y = range(1, 2e4) * normal(1, 2)"],
    ["texts", "memory", chain(22, '"ab"', (text) => `${text} + ${text}`)],
    ["rows", "memory", many("rows(t)")],
    ["groups", "memory", many('group_by(t, "id")', 8)],
    ["paths", "memory", many("lognormal_paths(1, 10%, 100, 1e4, i)")],
    ["liabilities", "memory", many(LIABILITY)],
  ])("of %s", async (_, resource, spec) => {
    expect(await errorsOf(spec)).toEqual([expect.stringMatching(`^budget-spent: .* of ${resource};.*--budget`)]);
  });

  test.each([
    ["json", "let y = range(1, 1.5e5) / 7"],
    ["json", `let y = repeat("${"\x7f".repeat(1000)}", 1000)`],
    ["csv", "let y = range(1, 1e5)"],
  ])("of output as %s", async (format, spec) => {
    expect(await errorsOf(spec)).toEqual([]);
    expect(await errorsOf(spec, format)).toEqual([expect.stringContaining("budget-spent")]);
  });

  test("of results that another name's value keeps, though their reader keeps one figure", async () => {
    const made = `let all = [${LIABILITY.replace("20%, 5", "1%, 1000")} for i in range(1, 100)]`;
    const spec = `${made}\nlet y = [len(each.runoff.margin) for each in all]`;
    const spent = async (text) => {
      const budget = new Budget();
      await evaluationOf(text, {}, { budget });
      return new Budget().bytes - budget.bytes;
    };
    expect((await spent(spec)) - (await spent(made))).toBeGreaterThan(100 * 1000 * 8);
  });
});

test.each(["csv", "xlsx"])("each %s file that was read stays counted", async (kind) => {
  const rows = Array.from({ length: 2000 }, () => [1, 2, 3, 4, 5]);
  const all = [["a", "b", "c", "d", "e"], ...rows];
  const bytes = kind === "csv" ? all.join("\n") : workbook(all, new Random("1"), (xml) => xml);
  const names = Array.from({ length: 30 }, (_, index) => `${index}.${kind}`);
  const folder = Object.fromEntries(names.map((name) => [name, bytes.slice()]));
  const codesOf = async (read) => {
    const spec = read.map((name, index) => `let n${index} = len(table("${name}"))`).join("\n");
    return (await evaluationOf(spec, folder, { budget: 0.002 })).diagnostics().map(({ code }) => code);
  };
  expect(await codesOf(names.slice(0, 1))).toEqual([]);
  expect(await codesOf(names)).toEqual(["budget-spent"]);
});

describe("what is not kept is given back", () => {
  test.each([
    ["an item's workings", many("sum(range(1, 1e4))", 300)],
    [
      "the items that a filter drops",
      many("[x for x in t.id if x == 1]", 400).replace("let y", "let z = range(1, 6e5)\nlet y"),
    ],
    ["a call's workings", `let f = n => sum(range(1, n))\nlet y = ${"f(1e5) + ".repeat(30)}0`],
  ])("%s", async (_, spec) => {
    expect(await errorsOf(spec)).toEqual([]);
  });
});

test("a wide projection costs in proportion to its cells", async () => {
  const names = Array.from({ length: 200 }, (_, index) => `c${index}`);
  const fields = (value) => names.map((name) => `${name}: ${value(name)}`).join(", ");
  const spec = `projection p { years: 100, start: { ${fields(() => 0)} }, columns: { ${fields((name) => `previous.${name} + 1`)} } }`;
  expect(await errorsOf(`${spec}\nassert p.c199[100] == 100`)).toEqual([]);
});

test("a list holds 10 million items within the default budget", async () => {
  expect((await valuesOf("let total = sum(2 * range(1, 10_000_000))")).total).toBe(1e7 * (1e7 + 1));
});

test.each([
  ["let y = range(0, 10_000_000)", "10 million items"],
  ["let y = repeat(true, 1e300)", "10 million items"],
  ["let y = lognormal_paths(1, 10%, 51, 1e6, 1)", "50 million cells"],
  [chain(30, '"ab"', (text) => `${text} + ${text}`), "10 million characters"],
  ["let f = g => g(g)\nlet y = f(f)", "200 deep"],
  [chain(300, "{ x: 1 }", (record) => `{ x: ${record} }`), "200 levels"],
  [chain(300, "lognormal(10, 3)", (d) => `mixture([${d}, 1], [99%, 1%])`), "100 deep"],
])("past a limit comes one error that names it: case %#", async (spec, words) => {
  const { length, 0: first } = (await evaluationOf(spec)).diagnostics();
  expect({ length, first }).toMatchObject({
    length: 1,
    first: { code: "limit", message: expect.stringContaining(words) },
  });
  expect(first.message.length).toBeLessThan(200);
});
