import { expect, test } from "vitest";
import { positionAt } from "../../../language/source.ts";
import { CellStore } from "../../../runtime/evaluate/cell-store.ts";
import { runResult } from "../../../runtime/report/run-output.ts";
import { evaluationOf } from "../../support.ts";

const cell = (evaluation, name) => evaluation.cellOf(evaluation.program.entry.declarations.get(name));
const data = { "t.csv": "year,paid\n1,10\n2,20" };

test("a value records the names and files that it read", async () => {
  const spec =
    'let a = 1\nlet b = 2\nlet f = x => x * b\nlet c = if a > 0 then f(sum(table("t.csv").paid)) else d\nlet d = 4';
  const { reads, files } = cell(await evaluationOf(spec, data), "c");
  expect([...reads].map(({ subject }) => subject.name).sort()).toEqual(["a", "b", "f"]);
  expect([...files.keys()]).toEqual(["t.csv"]);
});

test("only what depends on a change is computed again, through functions too", async () => {
  const store = new CellStore();
  const spec = (rate) =>
    `let rate = ${rate}\nlet f = x => x * rate\nlet moved = f(10)\nlet still = sum(table("t.csv").paid)`;
  const before = await evaluationOf(spec(2), data, { store });
  const after = await evaluationOf(spec(3), data, { store });
  expect(runResult(after).values).toMatchObject({ moved: 30, still: 30 });
  expect(cell(after, "still")).toBe(cell(before, "still"));
  const edited = await evaluationOf(spec(3), { "t.csv": "year,paid\n1,10\n2,21" }, { store });
  expect(runResult(edited).values.still).toBe(31);
  expect(cell(edited, "moved")).toBe(cell(after, "moved"));
});

test("a reused error follows its text", async () => {
  const store = new CellStore();
  const spec = "let zero = 1 - 1\nlet x = 1 / zero";
  await evaluationOf(spec, {}, { store });
  const [{ span }] = (await evaluationOf(`// note\n\n${spec}`, {}, { store })).diagnostics();
  expect(positionAt(span.source, span.start)).toEqual({ line: 4, column: 9 });
});
