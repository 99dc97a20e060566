import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { openWorkbench } from "./workbench.ts";

// Two standard deviations of 100 are a margin of 200, and the normal distribution has 97.7% below that.
const CLAIMS = `/// Outstanding claims.
liability claims {
  distribution: normal(mean: 1_000, sd: 100)
  discount: 0%
  margin: sd_multiple(2)
}

let doubled = 2 * claims.margin
`;

const SHOWPIECE = `margo 1
import { solvency_ii_2027 } from "std/regimes"

/// Risk-free rate at the valuation date.
let risk_free = 3.5%

let paid = triangle(table("motor_paid.csv"))
let reserves = chain_ladder(paid, tail: 1.005)

/// Outstanding motor claims, all accident years.
liability motor {
  distribution: reserves.distribution
  payments: reserves.payments
  discount: risk_free
  capital: 3 * reserves.one_year_sd
  margin: solvency_ii_2027
  compare: { ifrs_17: percentile(75%), market: wang(0.3) }
}

let first_release = motor.runoff.release[1]
let stressed = (motor with { discount: 2% }).value

assert motor.confidence >= 55%, "Below the board's minimum"
`;

const FILES = {
  "claims.margo": CLAIMS,
  "mistake.margo": CLAIMS.replace("sd_multiple(2)", "percentile(75)"),
  "untidy.margo": "basis shared{discount:3.50%,// agreed\ntax:21%}",
  "priced.margo":
    'liability priced {\n  distribution: normal(100, 10)\n  margin: sd_multiple(sum(table("loads.csv").load))\n}\n',
  "loads.csv": "load\n1\n0.5\n",
  "motor.margo": SHOWPIECE,
  "company.margo": readFileSync("examples/company.margo"),
  "annuity.margo": readFileSync("examples/annuity.margo"),
  "slow.margo": "let squares = sum([n * n for n in range(1, 500_000)])",
  "motor_paid.csv": readFileSync("examples/motor_paid.csv"),
};

let code: Awaited<ReturnType<typeof openWorkbench>>;
const press = (key: string) => code.page.keyboard.press(key);
const type = (text: string) => code.page.keyboard.type(text, { delay: 30 });
const lines = () => code.textOf(".editor-instance .view-line");
const lenses = () => code.textOf(".codelens-decoration");
const squiggles = () => code.page.locator(".squiggly-error").count();
const inPanel = <T>(read: () => T) => code.panel.locator("body").evaluate(read);
const marginInPanel = (name: string) => () => code.panel.locator(`[data-figure="${name}.margin"]`).first().innerText();

async function replaceMultiple(text: string) {
  await code.goTo(5, 23);
  await press("Shift+End");
  await type(text);
}

beforeAll(async () => {
  code = await openWorkbench(FILES);
});

afterEach(async ({ task }) => {
  if (task.result?.state === "fail") await code.photograph(`failed ${task.name.slice(0, 20)}`);
  await press("Escape");
  await code.page.locator(".explorer-item").first().focus();
  while ((await code.page.locator(".tab").count()) > 0) {
    const count = await code.page.locator(".tab").count();
    await code.run("View: Revert and Close Editor");
    await expect.poll(() => code.page.locator(".tab").count()).toBeLessThan(count);
  }
});

afterAll(() => code?.close());

test("a mistake is underlined, and its quick fix mends it", async () => {
  await code.open("mistake.margo");
  await expect.poll(squiggles, { timeout: 90_000 }).toBe(1);
  await code.goTo(5, 23);
  await press("Control+.");
  await expect.poll(() => code.textOf(".action-widget")).toContain("Write 75%");
  await code.photograph("quick-fix");
  await press("Enter");
  await expect.poll(lines).toContain("percentile(75%)");
  await expect.poll(squiggles).toBe(0);
});

test("the margin and a computed value move as the spec is typed", async () => {
  await code.open("claims.margo");
  await expect.poll(lenses).toMatch(/1,000.*\b200\b.*97\.7/);
  await expect.poll(lines).toContain("= 400");
  await replaceMultiple("1.5)");
  await expect.poll(lenses).toMatch(/\b150\b.*93\.3/);
  await expect.poll(lines).toContain("= 300");
});

test("completion offers margin methods after `margin:`", async () => {
  await code.open("claims.margo");
  await code.goTo(5, 11);
  await press("Shift+End");
  await type("perc");
  await expect.poll(() => code.textOf(".suggest-widget .focused")).toContain("percentile");
  await code.photograph("completion");
  await press("Enter");
  await expect.poll(lines).toContain("margin: percentile");
  await expect.poll(() => code.textOf(".parameter-hints-widget")).toContain("level");
});

test("a hover gives the doc and the value", async () => {
  await code.open("claims.margo");
  await code.goTo(8, 21);
  await code.run("Show or Focus Hover");
  await expect.poll(() => code.textOf(".monaco-hover")).toMatch(/margin 200[\s\S]*Outstanding claims\./);
  await code.photograph("hover");
});

test("a std/ name leads to its source, which cannot be edited", async () => {
  await code.open("motor.margo");
  await code.goTo(16, 14);
  await press("F12");
  await expect.poll(lines).toContain("let solvency_ii_2027 = cost_of_capital(4.75%");
  await type("x");
  await expect.poll(() => code.textOf(".monaco-editor-overlaymessage")).toContain("read-only");
  await code.photograph("definition");
});

test("Format Document gives the canonical layout", async () => {
  await code.open("untidy.margo");
  await code.run("Format Document");
  await expect.poll(lines).toContain("  tax: 21%");
  await press("Control+s");
  await expect
    .poll(() => readFileSync(join(code.folder, "untidy.margo"), "utf8"))
    .toBe("basis shared {\n  discount: 3.50% // agreed\n  tax: 21%\n}\n");
});

test("a code lens opens the panel, which follows each edit and keeps its place", async () => {
  await code.open("claims.margo");
  await code.page.locator(".codelens-decoration a", { hasText: "200" }).click();
  await expect.poll(marginInPanel("claims")).toMatch(/^200\b/);
  await inPanel(() => scrollTo(0, 700));
  await replaceMultiple("3 *");
  await expect.poll(() => code.panel.locator(".findings .error").count()).toBeGreaterThan(0);
  expect(await code.panel.locator(".outdated-notice").count()).toBe(1);
  await code.photograph("panel-with-error");
  await type(" 1)");
  await expect.poll(marginInPanel("claims")).toMatch(/^300\b/);
  expect(await inPanel(() => scrollY)).toBe(700);

  await code.panel.locator('a[href="#s1-4"]').first().click();
  await expect.poll(() => code.textOf(".statusbar")).toContain("Ln 4, Col 1");
});

test("the panel follows the active spec, its data files and the theme, and outlives a reload", async () => {
  await code.open("claims.margo");
  await code.page.getByRole("button", { name: "Show Results" }).click();
  await expect.poll(marginInPanel("claims")).toMatch(/^200\b/);
  await code.open("priced.margo");
  await expect.poll(marginInPanel("priced")).toMatch(/^15\b/);
  writeFileSync(join(code.folder, "loads.csv"), "load\n1\n2.5\n");
  // An editor learns of a change on disk from its file watcher, or at the latest on saving.
  await press("Control+s");
  await expect.poll(marginInPanel("priced")).toMatch(/^35\b/);

  for (const colorScheme of ["dark", "light"] as const) {
    await code.page.emulateMedia({ colorScheme });
    await expect.poll(() => inPanel(() => getComputedStyle(document.body).colorScheme)).toBe(colorScheme);
  }
  await Promise.all([code.page.waitForEvent("load"), code.run("Developer: Reload Window")]);
  await expect.poll(marginInPanel("priced"), { timeout: 60_000 }).toMatch(/^35\b/);
});

test("a new, unsaved spec starts from a snippet, and has figures again after a restart", async () => {
  await code.run("File: New Untitled Text File");
  await code.run("Change Language Mode");
  await type("Margo");
  await press("Enter");
  await code.run("Snippets: Insert Snippet");
  await code.page.locator(".quick-input-list .monaco-list-row", { hasText: "at a confidence level" }).click();
  await expect.poll(lenses).toMatch(/best estimate 1,000.*confidence 75/);
  await code.run("Margo: Show Results");
  await code.run("Margo: Restart Language Server");
  await type("renamed");
  await expect.poll(() => code.panel.locator('[data-figure="renamed.margin"]').count()).toBeGreaterThan(0);
});

test("portfolios have their figures, and a projection's columns complete", async () => {
  await code.open("company.margo");
  await code.run("Margo: Show Results");
  await expect.poll(marginInPanel("gross"), { timeout: 60_000 }).toMatch(/^\d/);
  await code.goTo(56, 1);
  await expect.poll(lenses).toMatch(/best estimate.*margin/);
  await code.photograph("company");
  await code.open("annuity.margo");
  await expect.poll(() => code.panel.locator('[data-figure="level_margin"]').count(), { timeout: 90_000 }).toBe(1);
  await code.goTo(57, 200);
  await type(" + previous.");
  await expect.poll(() => code.textOf(".suggest-widget")).toContain("credited");
  await code.photograph("annuity");
});

test("the spec in the manual's picture runs cleanly", async () => {
  await code.open("motor.margo");
  await code.run("Margo: Show Results");
  await expect.poll(() => code.panel.locator(".findings .fine").count()).toBe(1);
  await expect.poll(lenses).toMatch(/margin/i);
  await code.run("View: Toggle Primary Side Bar Visibility");
  await code.goTo(5, 21);
  // The editor draws its hints again a moment after it is resized.
  await code.page.waitForTimeout(1000);
  await code.page.mouse.move(0, 0);
  await code.photograph("panel");
  if (process.env.PICTURE) await code.page.screenshot({ path: process.env.PICTURE });
  await code.run("View: Toggle Primary Side Bar Visibility");
});

// Last, because the setting stays.
test("the setting multiplies the budget", async () => {
  await code.open("slow.margo");
  await expect.poll(lines).toMatch(/\]\)\s*= 4/);
  const settings = join(code.folder, ".vscode/settings.json");
  mkdirSync(dirname(settings), { recursive: true });
  writeFileSync(settings, '{ "margo.budget": 0.001 }');
  await code.run("Preferences: Open Workspace Settings (JSON)");
  await type(" ");
  await press("Control+s");
  await code.open("slow.margo");
  await expect.poll(squiggles).toBe(1);
});
