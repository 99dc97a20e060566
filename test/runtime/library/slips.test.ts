import { expect, test } from "vitest";
import { diagnosticsOf, exampleFiles } from "../../support.ts";

const member = "liability a { distribution: normal(100, 10), margin: wang(0.3) }";

test.each([
  ["let d = lognormal(1_000, 15%)", "`cv: 15%`"],
  ["let d = normal(mean: -1_000, sd: 15%)", "`cv: 15%`"],
  ["basis b { capital: 99.5% }", "`var_capital(99.5%)`"],
  [`${member}\nlet b = a with { capital: 30% }`, "`factor_capital(30%)`"],
  [
    `${member}\nportfolio p { members: [a], dependence: independent, margin: wang(0.3), capital: 99.5% }`,
    "`var_capital",
  ],
  ['let r = chain_ladder(triangle(table("motor_paid.csv")), tail: 5%)', "did you mean 1.05?"],
])("%j draws a warning", async (spec, words) => {
  expect(await diagnosticsOf(spec, exampleFiles())).toMatchObject([
    { severity: "warning", message: expect.stringContaining(words) },
  ]);
});

test.each([
  "let d = normal(5%, 1%)",
  "let d = lognormal(1, 50%)",
  "let d = normal(1_000, 1_000 * 15%)",
  "basis b { capital: 0.3 }",
])("%j draws none", async (spec) => expect(await diagnosticsOf(spec)).toEqual([]));
