import { join } from "node:path";
import { expect, test } from "vitest";
import { check, diff, explain, format, render, report, run, UsageError, verify } from "../../api/index.ts";
import { scratchFolder } from "../scratch.ts";

const specWith = (text = "let rate = 3%\n") => join(scratchFolder({ "a.margo": text }), "a.margo");

test.each([
  ["run", (spec, options) => run(spec, options)],
  ["render", (spec, options) => render(spec, "csv", options)],
  ["check", (spec, options) => check(spec, options)],
  ["format", (spec, options) => format(spec, options)],
  ["report", (spec, options) => report(spec, `${spec}.html`, options)],
  ["verify", (spec, options) => verify(spec, options)],
  ["explain", (spec, options) => explain(spec, "rate", options)],
  ["diff", (spec, options) => diff(spec, spec, options)],
])("%s refuses an option that it would ignore", async (_, call) => {
  await expect(call(specWith(), { sets: { rate: "4%" } })).rejects.toThrow("no option `sets`");
  await expect(call(specWith(), { sets: undefined })).resolves.toBeDefined();
});

test.each([[new Map([["rate", "4%"]])], [["rate=4%"]], ["rate=4%"]])("`set` cannot be %o", async (set) => {
  await expect(run(specWith(), { set: set as never })).rejects.toThrow(UsageError);
});

test("a spec named without its ending is suggested", async () => {
  const spec = specWith();
  await expect(run(spec.replace(/\.margo$/, ""))).rejects.toThrow(`did you mean "${spec}"?`);
});

test("a revision without a path is shown with one", async () => {
  await expect(diff("HEAD~1", "book.margo")).rejects.toThrow('"HEAD~1:book.margo"');
});

test.each([
  ["distribution: normal(100, 10), discount: 3%", ["is not discounted"]],
  ["distribution: normal(100, 10), discount: 3%, payments: [100%]", []],
  ["distribution: normal(100, 10), discount: 0", []],
  ["cashflows: [100], discount: 3%", ["as certain"]],
  ["cashflows: [100], discount: 3%, uncertainty: normal(0, 10)", []],
])("the text for `%s` notes %j", async (fields, notes) => {
  const { output } = await render(specWith(`liability a { ${fields}, margin: calibrated(120) }`), "text");
  expect(output).toContain("Risk margin");
  expect(output.match(/is not discounted|as certain/g) ?? []).toEqual(notes);
});
