import { expect, test } from "vitest";
import { resultsView } from "../../../../runtime/report/results-view.ts";
import { diagnosticsOf, evaluationOf, runOf, valuesOf } from "../../../support.ts";

const near = (figures) => figures.map((figure) => expect.closeTo(figure, 8));

// By hand, at 25%, where a year's discount is 0.8.
const BOOKS = `experience block {
  interest: 25%
  timing: "end"
  premiums: [100, 200]
  claims: [50, 100]
  expenses: [30, 10]
  due: [4, 10, 5]
  advance: [0, 5, 0]
  unearned: [20, 50, 25]
  claim_reserve: [10, 25, 50]
  active_life_reserve: [0, 10, 0]
  deferred_costs: [0, 20, 0]
}`;

test("every balance enters each year, and the block takes present values", async () => {
  const { block } = await valuesOf(BOOKS);
  expect(block.by_year).toMatchObject({
    year: [1, 2],
    incurred_premium: near([100, 199]),
    earned_premium: near([80, 229]),
    incurred_claims: near([50, 95]),
    loss_ratio: near([58 / 80, 85 / 229]),
    unadjusted_loss_ratio: near([75 / 71, 115 / 225]),
    expense_ratio: near([14 / 100, 30 / 199]),
  });
  const [losses, expenses] = [(58 + 0.8 * 85) / (80 + 0.8 * 229), (14 + 0.8 * 30) / (100 + 0.8 * 199)];
  expect([block.loss_ratio, block.unadjusted_loss_ratio, block.expense_ratio, block.profit_margin]).toEqual(
    near([losses, 190 / 296, expenses, 1 - losses - expenses]),
  );
});

test.each([
  ["", 0.5],
  ['timing: "middle"', 0.5 / 1.1],
  ['timing: "end"', 0.5 / 1.21],
])("claims are discounted to the year's start: %s", async (timing, ratio) => {
  const { block } = await valuesOf(`experience block { interest: 21% premiums: [100] claims: [50] ${timing} }`);
  expect(block.combined_ratio).toBeCloseTo(ratio, 12);
});

test("a year without premium has no ratio, even where rounding leaves a speck", async () => {
  const { values, diagnostics } = await runOf(`experience block {
    interest: 0 premiums: [100, 0.1] claims: [50, 10] due: [0, 0, 0.2] advance: [0, 0, 0.3] }`);
  expect(values.block.by_year.loss_ratio).toEqual([0.5, null]);
  expect(values.block.loss_ratio).toBeCloseTo(0.6, 12);
  expect(diagnostics).toMatchObject([{ severity: "warning", message: expect.stringContaining("in year 2") }]);
});

test.each([
  ["premiums: [1, 2]\nclaims: [1]", 3, "`claims` needs one amount for each year"],
  ["premiums: [1]\nclaims: [1]\nunearned: [1]", 4, "`unearned` needs 2 balances"],
  ["premiums: []\nclaims: []", 2, "at least one year"],
  ["premiums: [0, 0]\nclaims: [1, 1]", 2, "no premium is earned"],
])("%j is refused at its field", async (fields, line, message) => {
  expect(await diagnosticsOf(`experience block { interest: 5%\n${fields} }`)).toMatchObject([
    { severity: "error", line, message: expect.stringContaining(message) },
  ]);
});

test("life and expense gains reconcile with the block's own ratios", async () => {
  const { block, life, costs } = await valuesOf(`import { life_gains, expense_gains } from "std/experience"
    let priced = { mortality: 0.4%, lapse: 6%, expense: 8 }
    let actual = { mortality: 0.45%, lapse: 8%, expense: 9 }
    let stay = rates => 1 - rates.mortality - rates.lapse
    let paid = rates => rates.mortality * 10_000 + rates.lapse * 250
    experience block {
      interest: 5% premiums: [100] claims: [paid(actual)] timing: "end" expenses: [actual.expense]
      active_life_reserve: [(paid(priced) + stay(priced) * 300) / 1.05 - 70, stay(actual) * 300]
      deferred_costs: [stay(priced) * 90 / 1.05 + 20 - priced.expense, stay(actual) * 90]
    }
    let life = life_gains(70, 100, 5%, reserve: 300, face: 10_000, cash_value: 250, expected: priced, actual: actual)
    let costs = expense_gains(20, 100, 5%, reserve: -90, expected: priced, actual: actual)`);
  expect([life.ratio, 0.7 - life.mortality - life.lapse]).toEqual(near([block.loss_ratio, block.loss_ratio]));
  expect([costs.ratio, 0.2 - costs.expense - costs.lapse - costs.mortality]).toEqual(
    near([block.expense_ratio, block.expense_ratio]),
  );
});

test("a report shows both ratios, their chart and the amounts behind them", async () => {
  const { html } = resultsView(await evaluationOf(BOOKS));
  for (const shown of ["72.5%", "105.6%", "Loss ratios by year", "Earned premium", "Margus"]) {
    expect(html).toContain(shown);
  }
});
