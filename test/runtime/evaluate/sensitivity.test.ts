import { expect, test } from "vitest";
import { diagnosticsOf, evaluationOf, runOf, valuesOf } from "../../support.ts";

// The margin is `spread` times `multiple`, and the best estimate is `size`.
const base = `let size = 100
let spread = size / 10
let multiple = 2
let method = k => sd_multiple(k * multiple)
liability a { distribution: normal(size, spread), margin: method(1) }
liability b { distribution: normal(50, 5), margin: sd_multiple(1) }
`;

test("a replaced name reaches through other names and functions, and its right side sees the base", async () => {
  const values = await valuesOf(`${base}sensitivity up { size: 2 * size, multiple: multiple + size / 100 }`);
  expect(values.up).toMatchObject({ kind: "sensitivity", a: { best_estimate: 200, margin: 60 }, b: { margin: 5 } });
  expect(values.a.margin).toBe(20);
});

test("what does not depend on it is not computed again", async () => {
  const evaluation = await evaluationOf(`${base}sensitivity up { size: 1 }`);
  const value = (name) => evaluation.cellOf(evaluation.program.entry.declarations.get(name)).value;
  evaluation.inspect(evaluation.program.entry.declarations.get("up"), (up) => {
    expect(up.get("b")).toBe(value("b"));
    expect(up.get("a")).not.toBe(value("a"));
  });
  expect.assertions(2);
});

test("capital may be the loss under a stress, and is stressed in turn", async () => {
  const values = await valuesOf(`${base}sensitivity up { size: 2 * size }
    liability c { distribution: 0, capital: [up.a.best_estimate - a.best_estimate], margin: cost_of_capital(10%) }`);
  expect([values.c.margin, values.up.c.margin]).toEqual([10, 20]);
});

test("it may be made in a list, changed by `with`, and solved for", async () => {
  const values = await valuesOf(`${base}sensitivity up { size: 200 }
    let margins = [sensitivity { size: size }.a.margin for size in [10, 20]]
    let both = (up with { multiple: 1 }).a.margin
    let needed = solve(s => (up with { size: s }).a.value, equals: 60, between: [1, 100])`);
  expect(values).toMatchObject({ margins: [2, 4], both: 20, needed: expect.closeTo(50, 9) });
});

test("it may replace an imported name, and revalues a block that a function made", async () => {
  const files = { "house.margo": "let size = 1\nlet doubled = 2 * size" };
  const spec = `import { size, doubled } from "house.margo"
    let same = x => x
    let a = same(liability { distribution: doubled, margin: sd_multiple(1) })
    sensitivity up { size: 5 }`;
  expect((await valuesOf(spec, files)).up.a.best_estimate).toBe(10);
});

test.each([
  ["sensitivity calm { spread: spread - 50 }", "error", "under the sensitivity `calm`"],
  ["sensitivity odd { multiple: -1 }", "warning", "under the sensitivity `odd`"],
  ["sensitivity up { sise: 1 }", "error", "`let sise`"],
  ['sensitivity up { size: "1" }', "error", "is a number"],
  ["sensitivity up { size: 1 }\nlet x = up.size", "error", "no result `size`"],
  ["sensitivity up { size: 1 }\nliability c { distribution: up.c.value, margin: wang(0) }", "error", "cycle"],
])("%j", async (more, severity, words) => {
  expect(await diagnosticsOf(base + more)).toMatchObject([{ severity, message: expect.stringContaining(words) }]);
});

test("a fault of the base is reported once, and not as the sensitivity's", async () => {
  const { diagnostics } = await runOf(`${base.replace("size / 10", "0 - size")}sensitivity up { size: 200 }`);
  expect(diagnostics).toMatchObject([{ message: expect.not.stringContaining("sensitivity") }]);
});
