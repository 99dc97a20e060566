import { expect, test } from "vitest";
import { explainFigure } from "../../../runtime/report/explain/index.ts";
import { renderExplanation } from "../../../runtime/report/explain/text.ts";
import { noColours } from "../../../runtime/report/render/terminal.ts";
import { evaluationOf } from "../../support.ts";

const spec = `let unused = 7
let spread = if true then 10 else unused
let claims = sum(table("t.csv").paid)
liability motor {
  distribution: normal(claims, spread)
  capital: 30
  margin: sd_multiple(2)
  premium: 150
}
sensitivity wider { spread: 3 * spread }`;

const explained = async (path, text = spec) =>
  explainFigure(await evaluationOf(text, { "t.csv": "n,paid\n1,40\n2,60" }), path);

test("a margin leads through its working to the lines and files that were read, and no others", async () => {
  expect(renderExplanation(await explained("motor.margin"), noColours)).toBe(
    `motor.margin = 20
├─ margin: sd_multiple(2)  (spec.margo:7)
│     M = multiple · sd(Y)
├─ working
│  ├─ multiple = 2
│  └─ sd = 10
└─ distribution: normal(claims, spread) = distribution: mean 100, sd 10  (spec.margo:5)
   ├─ claims = sum(table("t.csv").paid) = 100  (spec.margo:3)
   │  └─ t.csv (data file)
   └─ spread = if true then 10 else unused = 10  (spec.margo:2)
`,
  );
});

test("a best estimate does not rest on the method", async () => {
  expect((await explained("motor.best_estimate")).children.map(({ name }) => name)).toEqual(["distribution"]);
});

test("under a sensitivity, the replaced name shows its replacement", async () => {
  const text = renderExplanation(await explained("wider.motor.margin"), noColours);
  expect(text).toContain("wider.motor.margin = 60");
  expect(text).toContain("spread: 3 * spread = 30  (spec.margo:10)");
});

test("a long chain stays short", async () => {
  const chain = Array.from({ length: 5000 }, (_, n) => `let a${n} = a${n + 1} + a${n + 1} * 0`).join("\n");
  const text = renderExplanation(await explained("a0", `${chain}\nlet a5000 = 1`), noColours);
  expect(text.split("\n").length).toBeLessThan(15);
});

test.each([
  ["motr.margin", "did you mean `motor`?"],
  ["motor.margn", "did you mean `margin`?"],
  ["motor.runoff.capital[9]", "items 1 to 1"],
  ["motor.margin * 2", "not a figure's path"],
])("%s names no figure", async (path, words) => {
  expect(await explained(path)).toContain(words);
});

test("a name that the method shares with a field is opened where it is first shown", async () => {
  const text = "let k = 2\nliability a { distribution: normal(100, k), margin: sd_multiple(k) }";
  const lines = renderExplanation(await explained("a.margin", text), noColours).split("\n");
  expect(lines.filter((line) => line.includes("k = 2")).map((line) => line.includes("as above"))).toEqual([
    false,
    true,
  ]);
});
