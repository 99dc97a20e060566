import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { library } from "../../runtime/library/catalog.ts";
import { editor, type Json, motor } from "./client.ts";

/** Some seconds of work in one name, until the budget is spent. */
const RUNAWAY = "let slow = sum([sum([exp(j / i / 1e6) for j in range(1, 1e5)]) for i in range(1, 1e5)])\n";

const titles = (lenses: Json[]) => lenses.map(({ command }) => command.title);

test("a lens above each liability and reserve, and a hint after each computed let", async () => {
  const client = await editor({ "paid.csv": "origin,1,2\n2020,100,150\n2021,200,\n" });
  const lets =
    'let plain = [1, -2]\nlet f = x => x\nlet m = wang(1)\nlet six = 2 * 3\nlet r = chain_ladder(triangle(table("paid.csv")))';
  client.write(`${motor()}${lets}`);
  await client.results();
  const lenses = await client.ask("codeLens");
  // The reserve is 200 × (150 / 100 − 1).
  expect(titles(lenses)).toEqual([
    "best estimate 1,000.00 · margin 50.00 · confidence 69.1%",
    expect.stringMatching(/^reserve 100\b/),
  ]);
  expect(lenses[0].command).toMatchObject({ command: "margo.showResults", arguments: [client.uriOf("a.margo")] });
  expect(await client.ask("inlayHint")).toMatchObject([{ label: "= 6", position: { line: 7, character: 15 } }]);
  const asked = client.heard.map(({ method }) => method);
  expect(asked).toEqual(expect.arrayContaining(["workspace/codeLens/refresh", "workspace/inlayHint/refresh"]));
});

test("figures stay while a slow spec is evaluated, and go when it fails", async () => {
  const client = await editor();
  client.write(motor());
  await client.results();
  client.write(RUNAWAY + motor(1));
  const [waiting] = await client.ask("codeLens");
  expect(waiting.range.start.line).toBe(1);
  expect(waiting.command.title).toMatch(/margin 50\.00.*updating/);
  const results = client.results();
  client.write(motor(1));
  expect((await results).errors).toBe(0);
  expect(titles(await client.ask("codeLens"))).toEqual(["best estimate 1,000 · margin 100 · confidence 84.1%"]);
  client.write(motor("1 / 0"));
  await client.results();
  expect(titles(await client.ask("codeLens"))).toEqual(["no figures: see the errors"]);
  expect(
    client.published("a.margo").flatMap(({ diagnostics }) => diagnostics.map(({ code }: Json) => code)),
  ).not.toContain("budget-spent");
});

test("a runaway spec holds up neither requests nor another spec", async () => {
  const client = await editor({ "d.csv": "paid\n1\n" });
  client.write(`${RUNAWAY}let a = wa`, "slow.margo");
  expect((await client.ask("completion", {}, "slow.margo")).length).toBeGreaterThan(10);
  client.write(`${RUNAWAY}let a = table("d.csv").`, "slow.margo");
  await vi.waitFor(
    async () => expect(await client.ask("completion", {}, "slow.margo")).toMatchObject([{ label: "paid" }]),
    20_000,
  );
  client.write(motor());
  await client.results();
  const evaluated = client.heard.filter(({ method }) => method === "margo/evaluated");
  expect(evaluated.map(({ params }) => params.uri)).toEqual([client.uriOf("a.margo")]);
});

test("hover gives the doc, the signature, the formula and the value", async () => {
  const client = await editor({ "paid.csv": readFileSync("examples/motor_paid.csv") });
  const over = async (text: string) => {
    client.write(text);
    await client.results();
    return (await client.ask("hover"))?.contents.value;
  };
  const wang = library.names.get("wang");
  const ofWang = await over("let m = wa‸ng(0.3)");
  for (const part of ["wang(lambda)", wang?.doc, wang?.formula]) expect(ofWang).toContain(part);
  expect(await over("/// Agreed in May.\nlet rate = 2 * 21\nlet b = ra‸te")).toMatch(/= 42\n.*Agreed in May\./s);
  expect(await over(`${motor()}let a = mo‸tor.margin`)).toContain("margin 50.00");
  expect(await over(`${motor()}let a = (motor with { margin: sd_multiple(2) }).margin`)).toContain("= 200\n");
  expect(await over("basis b { ta‸x: 10% + 15% }")).toContain("= 0.25\n");
  expect(await over("let d = normal(1, c‸v: 10%)")).toContain("`cv`: a number");
  const ofRule = await over('import { solvency_ii } from "std/regimes"\nlet m = solvency_ii');
  for (const part of ["cost_of_capital(6%)", "Articles 37", library.names.get("cost_of_capital")?.formula])
    expect(ofRule).toContain(part);
  expect(await over("let r = { a: 1 }\nlet f = r => r.a")).not.toContain("= 1");
  expect(await over("let zero = 0\nlet a‸ = 1 / zero")).not.toContain("```text");
  expect(await over("let a = 1 ‸+ 2")).toBeUndefined();
});

test("signature help follows the arguments", async () => {
  const client = await editor();
  const active = async (text: string) => {
    client.write(`let f = (a, b) => a\nlet x = ${text}`);
    const help = await client.ask("signatureHelp");
    const { label, parameters } = help?.signatures[help.activeSignature] ?? {};
    return help && `${label.split("(")[0]} ${label.slice(...parameters[help.activeParameter].label)}`;
  };
  expect(await active("decay(")).toBe("decay rate");
  expect(await active("decay(25%")).toBe("decay rate");
  expect(await active("decay(max(1, 2)‸)")).toBe("decay rate");
  expect(await active("decay(25%, ‸)")).toBe("decay years");
  expect(await active("decay(years: 3, ")).toBe("decay rate");
  expect(await active('decay(1%, 2, timing: "a, ')).toBe('decay timing: "middle"');
  expect(await active("lognormal(mu: 1, ")).toBe("lognormal sigma");
  expect(await active("decay(f([1, 2], ")).toBe("f b");
  expect(await active("exp(1)")).toBeNull();
});
