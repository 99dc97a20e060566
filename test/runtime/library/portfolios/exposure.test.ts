import { expect, test } from "vitest";
import { diagnosticsOf, valuesOf } from "../../../support.ts";
import { expectWithin } from "./support.ts";

const exposureOf = async (fields) => (await valuesOf(`exposure e { ${fields} }`)).e;

test.each([0.001, 0.5, 0.99, 0.999999])("two equal squares are exponential, at the level %d", async (level) => {
  const risks = (gamma) =>
    `risks: { a: driver(0, 1, gamma: ${gamma}), b: driver(0, 1, gamma: ${gamma}) }, level: ${level}`;
  expectWithin((await exposureOf(risks(-1))).value_at_risk.total, -Math.log1p(-level), 1e-8);
  expectWithin((await exposureOf(risks(1))).value_at_risk.total, Math.log(level), 1e-8);
});

test("perfectly correlated drivers are one, and a perfect hedge has no risk", async () => {
  const one = await exposureOf(
    "risks: { a: driver(0, 1, gamma: -1.5), b: driver(0, 1, gamma: -0.5) }, correlation: 100%",
  );
  expectWithin(one.value_at_risk.total, 2.5758293035489004 ** 2, 1e-8);
  const hedged = await exposureOf(
    "value: 5, risks: { a: driver(3, 1, gamma: -2), b: driver(3, 1, gamma: 2) }, correlation: -100%, aversion: 1",
  );
  expect([hedged.value_at_risk.total, hedged.risk_adjusted_value, hedged.adjustment.by_risk.a]).toEqual([0, 5, null]);
});

test("delta and gamma together agree with quadrature in SciPy", async () => {
  const { sd, value_at_risk, adjustment } = await exposureOf(
    "risks: { a: driver(-6, 1.5, gamma: -8), b: driver(9, 2) }, correlation: 30%, level: 99.5%, aversion: 0.02",
  );
  expectWithin([sd.total, value_at_risk.total, adjustment.total], [21.6748702418, 82.3079093701, 14.3080775657], 1e-7);
});

test.each([
  ["aversion: 0.2", "must be below 0.0555556"],
  ["multiple: 2.33", "give a `level` instead"],
  ["correlation: { interest: { intrest: 1 } }", "did you mean `interest`?"],
])("%s is refused where it is written", async (field, words) => {
  const diagnostics = await diagnosticsOf(`exposure e { risks: { interest: driver(0, 1.5, gamma: -8) }\n${field} }`);
  expect(diagnostics).toMatchObject([{ severity: "error", line: 2, message: expect.stringContaining(words) }]);
});
