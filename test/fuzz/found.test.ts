import { expect, test } from "vitest";
import { examineSpec } from "./examine.ts";

const files = { "odd.csv": "a\x7fb,c\u200fd\n1,2\n3,4" };

test.each([
  ["the smallest number verifies", "let x = abs(5e-324)", true],
  ["a header with a control character verifies", 'let r = rows(table("odd.csv"))', true],
  [
    "a chart shows a ratio too large for a percentage",
    "experience x { interest: 6%, premiums: [1250, 40, -1e155], claims: [40, 1.7e308, 7.5] }",
    true,
  ],
  [
    "shares too large for a percentage are refused",
    "liability y { distribution: 100, payments: [1.7e308, 1], discount: 7%, margin: sd_multiple(1) }",
    false,
  ],
])("%s", async (_, spec, isSound) => {
  expect(await examineSpec(spec, files, () => {})).toBe(isSound);
});
