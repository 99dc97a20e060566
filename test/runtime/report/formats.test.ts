import { expect, test } from "vitest";
import { amountsLike, entryText, percent, plainNumber } from "../../../runtime/report/figures.ts";
import { renderDiagnostics } from "../../../runtime/report/render/diagnostics.ts";
import { noColours } from "../../../runtime/report/render/terminal.ts";
import { renderRun } from "../../../runtime/report/run-output.ts";
import { evaluationOf } from "../../support.ts";

const printed = async (spec, format) => renderRun(await evaluationOf(spec), format, noColours);

// Φ(0.5) = 69.1%; the 75th percentile is 0.67449 sd above the mean.
const motor = `liability motor {
  distribution: normal(48_000, 6_000), margin: sd_multiple(0.5), compare: { ifrs_17: percentile(75%) }
}`;

test("text aligns the compared methods beside the booked one", async () => {
  expect(await printed(motor, "text")).toContain(
    [
      "                     Booked   ifrs_17",
      "  Best estimate      48,000    48,000",
      "  Risk margin         3,000     4,047",
      "  Value              51,000    52,047",
      "  Margin ratio         6.3%      8.4%",
      "  Confidence level    69.1%     75.0%",
    ].join("\n"),
  );
});

test("Markdown and CSV carry the same figures", async () => {
  expect(await printed(motor, "markdown")).toContain("| Value | 51,000 | 52,047 |");
  expect(await printed(motor, "csv")).toMatch(/^motor,compare\.ifrs_17\.margin,4046\.93850117\d*$/m);
});

test("users' text stays text", async () => {
  const spec = '/// <b>\u001b[2J\nlet x = { a: "=1+1", b: "[x](http://y) | <i>", c: -1 }';
  expect(await printed(spec, "csv")).toContain("x,a,'=1+1\nx,b,[x](http://y) | <i>\nx,c,-1\n");
  expect(await printed(spec, "markdown")).toContain(String.raw`\[x\](http\://y) \| \<i\>`);
  expect(await printed(spec, "text")).not.toContain("\u001b");
});

test.each([
  [amountsLike(1e6, 5e4)({ number: 1234567.8 }), "1,234,568"],
  [amountsLike(100, 6.7)({ number: 6.745 }), "6.75"],
  [amountsLike(0.002, 0.0001)({ number: 0.000123 }), "0.000123"],
  [amountsLike(5000, 1e-13)({ number: -1e-13 }), "0"],
  [percent({ number: 0.9996 }), "99.960%"],
  [percent({ number: 0.995 }), "99.5%"],
  [percent({ number: null }), "–"],
])("%j is shown as %s", (figure, text) => {
  expect(entryText(figure)).toBe(text);
});

test("a plain number keeps six digits", () => {
  expect([1 / 3, -1234.56789, 1e7 + 0.4, 1e-20].map(plainNumber)).toEqual([
    "0.333333",
    "-1,234.57",
    "10,000,000",
    "1e-20",
  ]);
});

test("a diagnostic marks its place", async () => {
  const evaluation = await evaluationOf("let 零 = 1 - 1\nlet 商 = 1 / 零");
  expect(renderDiagnostics(evaluation.diagnostics(), noColours)).toBe(
    "error[not-finite]: division by zero\n  ┌─ spec.margo:2:9\n2 │ let 商 = 1 / 零\n  │          ^^^^^^\n",
  );
});
