import { expect, test } from "vitest";
import { diagnosticsOf } from "../../../support.ts";

const total = "distribution: normal(100, 10)";
const paid = `${total}, payments: [50%, 50%], discount: 3%`;
const certain = "cashflows: [10, 10], discount: 3%";
const booked = "margin: percentile(75%)";

test.each([
  [booked, "missing-field", /`distribution`.*`cashflows`/],
  [`${total}, ${certain}, ${booked}`, "conflicting-fields", /not both/],
  [`${total}, uncertainty: normal(0, 1), ${booked}`, "conflicting-fields", /own spread/],
  [`${certain}, payments: [1], margin: calibrated(30)`, "conflicting-fields", /own times/],
  ["cashflows: [10], margin: calibrated(30)", "missing-field", /`discount`/],
  [`${certain}, capital: sd_capital(3), margin: cost_of_capital(6%)`, "missing-field", /`uncertainty`/],
  [`${certain}, margin: greatest([wang(0.3)])`, "missing-field", /`uncertainty`/],
  [`${paid}, ${booked}, compare: { other: target_return(9%, 4%) }`, "missing-field", /`capital`/],
  [`${paid}, capital: 5, margin: cost_of_capital(6%, gross_up: true)`, "missing-field", /`tax`/],
  [`${total}, payments: [50, 50], discount: 0, ${booked}`, "invalid-value", /percentage/],
  [`${total}, payments: [50%, 49.8%], discount: 0, ${booked}`, "invalid-value", /99\.8%/],
  [`${total}, payments: lump_sum(2031), discount: 0, ${booked}`, "limit", /2031 years/],
  [`${paid}, risk_driver: [1], ${booked}`, "invalid-value", /1 of the run-off's 2 years/],
  [`${paid}, risk_driver: [0, 1], ${booked}`, "invalid-value", /start above 0/],
  [`${paid}, capital: [], ${booked}`, "invalid-value", /empty/],
  [`${total}, margin: greatest([])`, "invalid-value", /at least one/],
  [`${total}, margin: exponential_weight(50)`, "not-finite", /too large/],
  [`distribution: pareto(0.9, 1), ${booked}`, "does-not-exist", /no best estimate/],
  ["distribution: gamma(shape: 2, scale: 10), margin: exponential_utility(0.1)", "does-not-exist", /below 0\.1/],
  [`${paid}, tax: 20%, ${booked}`, "unused-tax", /changes nothing/],
  [`${total}, capital: 5, margin: greatest([cost_of_capital(6%)])`, "one-year-only", /one year only/],
  [`${total}, margin: risk_adjusted_rate(1%)`, "nothing-to-discount", /`payments`/],
  [`${total}, ${booked}, compare: { low: calibrated(90) }`, "negative-margin", /-10/],
  [`${paid}, capital: 5, margin: cost_of_capital(6)`, "implausible-rate", /600%/],
])("%s", async (fields, code, message) => {
  expect(await diagnosticsOf(`liability a { ${fields} }`)).toMatchObject([
    { code, message: expect.stringMatching(message) },
  ]);
});

test.each([
  `basis shared { tax: 20% }\nliability a { basis: shared, ${paid}, ${booked} }`,
  `liability a { ${paid}, tax: 20%, capital: 5, ${booked}, compare: { other: greatest([cost_of_holding_capital()]) } }`,
  `liability a { ${total}, capital: [5], margin: cost_of_capital(6%) }`,
  `liability a { ${total}, margin: if true then sd_multiple(1) else cost_of_capital(6%) }`,
  `liability a { ${total}, margin: if false then cost_of_capital(6%) else sd_multiple(1) }`,
  `liability a { ${total}, margin: [cost_of_capital(6%), sd_multiple(1)][2] }`,
  "liability a { cashflows: [0.1, 0.2], discount: 0, margin: calibrated(0.3) }",
])("nothing is wrong with %s", async (spec) => {
  expect(await diagnosticsOf(spec)).toEqual([]);
});
