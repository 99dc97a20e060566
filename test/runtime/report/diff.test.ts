import { describe, expect, test } from "vitest";
import { memoryHost } from "../../../runtime/evaluate/host.ts";
import { compareSpecs } from "../../../runtime/report/diff/diff.ts";
import { diffDocument } from "../../../runtime/report/diff/document.ts";
import { renderMarkdown } from "../../../runtime/report/render/markdown.ts";

const located = (side, path = "a.margo") => ({
  host: memoryHost(new Map(Object.entries(typeof side === "string" ? { [path]: side } : side))),
  path,
});
const compared = (before, after) => compareSpecs(located(before), located(after), {});
const certain = (amount) => `liability m { distribution: ${amount}, margin: sd_multiple(1) }`;

function causes({ changes }, figure = "best_estimate") {
  const change = changes.find((each) => each.figure === figure);
  return Object.fromEntries(change.causes.map(({ input, effect }) => [input, Number(effect.toPrecision(10))]));
}

test("layout, comments, order and spelling are no change", async () => {
  const after =
    "// note\nlet m = liability {\n  margin: sd_multiple((1))\n  /// doc\n  distribution: a\n}\nlet a = 0.5";
  expect(await compared(`let a = 50%\n${certain("a")}`, after)).toMatchObject({
    inputs: [],
    changes: [],
    added: [],
    removed: [],
  });
});

test("effects are Shapley values: in a product, each change times the mean of the others", async () => {
  const spec = (a, b, c) => `let a = ${a}\nlet b = ${b}\nlet c = ${c}\nlet unused = ${a}\n${certain("a * b * c")}`;
  // For a: 1 × (3·5/3 + (5·5 + 3·8)/6 + 5·8/3), and so on.
  expect(causes(await compared(spec(2, 3, 5), spec(3, 5, 8)))).toEqual({ a: 26.5, b: 33, c: 30.5 });
});

test("a field, a basis's field, an import and a data file are inputs, each of the figures that it moves", async () => {
  const side = (paid, sd, multiple, size) => ({
    "a.margo": `import { size } from "p/h.margo"\nbasis b { margin: sd_multiple(${multiple}) }
      liability m { basis: b, distribution: normal(size + sum(table("t.csv").paid), ${sd}) }`,
    "p/h.margo": `let size = ${size}`,
    "t.csv": `year,paid\n1,${paid}\n2,5`,
  });
  const comparison = await compared(side(10, 2, 1, 100), side(13, 4, 2, 150));
  expect(causes(comparison)).toEqual({ size: 50, "t.csv": 3 });
  expect(causes(comparison, "margin")).toEqual({ "m.distribution": 3, "b.margin": 3 });
});

test("two folders of one root are matched by the paths that their specs write", async () => {
  const spec = certain('sum(table("t.csv").paid)');
  const files = { "q1/a.margo": spec, "q2/b.margo": spec, "q1/t.csv": "n,paid\n1,1", "q2/t.csv": "n,paid\n1,3" };
  expect(causes(await compareSpecs(located(files, "q1/a.margo"), located(files, "q2/b.margo"), {}))).toEqual({
    "q2/t.csv": 2,
  });
});

test("a name that comes from elsewhere is an input", async () => {
  const side = (file) => ({
    "a.margo": `import { x } from "${file}"\n${certain("x")}`,
    "p.margo": "let x = 1",
    "q.margo": "let x = 5",
  });
  expect(causes(await compared(side("p.margo"), side("q.margo")))).toEqual({ x: 4 });
  expect(causes(await compared(certain("abs(2)"), `let abs = x => 7\n${certain("abs(2)")}`))).toEqual({ abs: 5 });
});

test("an expression may use names that only its own side has", async () => {
  const comparison = await compared(
    `let gone = 1\nlet a = gone\nlet b = 10\n${certain("a + b")}`,
    `let come = 4\nlet a = come\nlet b = 20\n${certain("a + b")}`,
  );
  expect(causes(comparison)).toEqual({ a: 3, b: 10 });
});

test("a figure that reads a sensitivity is shared out too", async () => {
  const spec = (x, shock) =>
    `let x = ${x}\nliability n { distribution: x, margin: sd_multiple(1) }\nsensitivity up { x: x + ${shock} }\n${certain("up.n.value")}`;
  const { changes } = await compared(spec(1, 10), spec(3, 15));
  expect(causes({ changes: changes.filter(({ name }) => name === "m") })).toEqual({ x: 2, "up.x": 5 });
});

describe("mixes that cannot be evaluated", () => {
  test("lists that change length together are grouped, and the rest stay apart", async () => {
    const spec = (n, k) =>
      `let a = repeat(1, ${n})\nlet b = repeat(2, ${n})\nlet k = ${k}\n${certain("sum(a * b) + k")}`;
    const comparison = await compared(spec(2, 1), spec(3, 8));
    expect(causes(comparison)).toEqual({ "a + b": 2, k: 7 });
    expect(renderMarkdown(diffDocument(comparison))).toContain("a + b are grouped");
  });

  test("names that swap their roles are grouped", async () => {
    expect(
      causes(await compared(`let a = b\nlet b = 1\n${certain("a + b")}`, `let a = 3\nlet b = a\n${certain("a + b")}`)),
    ).toEqual({ "a + b": 4 });
  });
});

const sumOf = (count, add) =>
  `${Array.from({ length: count }, (_, n) => `let x${n} = ${n + add * (n + 1)}\nlet y${n} = 2 * x${n}`).join("\n")}\n${certain(Array.from({ length: count }, (_, n) => `y${n}`).join(" + "))}`;

test("ten inputs are exact, and each mix computes only what it touches", async () => {
  const comparison = await compared(sumOf(10, 0), sumOf(10, 1));
  expect(causes(comparison)).toMatchObject({ x0: 2, x9: 20 });
  expect(comparison.changes[0].sampled).toBeUndefined();
  // The liability once for each mix, and each of the twenty names once for each side.
  expect(comparison.recomputed).toBe(2 ** 10 - 2 + 2 * 20);
});

test("more are sampled, and said to be", async () => {
  const comparison = await compared(sumOf(14, 0), sumOf(14, 1));
  expect(causes(comparison)).toMatchObject({ x0: 2, x13: 28 });
  expect(comparison.changes[0].sampled).toBe(true);
});

test("added and removed blocks are listed, but not one that merely fails", async () => {
  const block = (name, amount) => `liability ${name} { distribution: ${amount}, margin: sd_multiple(1) }\n`;
  const comparison = await compared(
    block("gone", 1) + block("m", 1),
    `${block("come", 2)}${block("m", "ln(0)")}basis b {}`,
  );
  expect(comparison).toMatchObject({
    added: [
      { name: "come", value: 2 },
      { name: "b", kind: "basis" },
    ],
    removed: [{ name: "gone" }],
  });
  expect(renderMarkdown(diffDocument(comparison))).toContain("incomplete");
});

test("a long list is shown where it changed", async () => {
  const spec = (odd) => `let xs = [${"1, ".repeat(500)}${odd}, 1]\n${certain("sum(xs)")}`;
  const comparison = await compared(spec(7), spec(9));
  expect(causes(comparison)).toEqual({ xs: 2 });
  expect(renderMarkdown(diffDocument(comparison))).toMatch(/…[1, ]*7, 1.*…[1, ]*9, 1/);
});
