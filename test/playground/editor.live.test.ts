import { expect, test } from "vitest";
import { EDITOR, LENS, RESULTS, visit } from "./visit.ts";

// Two standard deviations of 617 are a margin of 1,234.
const CLAIMS = `liability claims {
  distribution: normal(mean: 10_000, sd: spread)
  margin: sd_multiple(2)
}
let spread = 617`;

test("the page opens on the motor example, with its distribution drawn, from its own origin alone", async () => {
  const { page, shows, requests } = await visit();
  await shows(EDITOR, "liability motor");
  await shows(LENS, /best estimate .* margin .* confidence/);
  expect(await page.locator(`${RESULTS} svg`).count()).toBeGreaterThan(0);
  expect(requests.map((url) => new URL(url).pathname)).toContain("/server-worker.js");
});

test("every example runs without an error", async () => {
  const { page, shows, textOf } = await visit();
  const examples = await page.locator("#spec option").evaluateAll((options) => options.map(({ value }) => value));
  expect(examples).toEqual(expect.arrayContaining(["triangle.margo", "what_if.margo"]));
  for (const example of examples) {
    await page.selectOption("#spec", example);
    await shows("#status", /Up to date|error/);
    expect(await textOf("#status"), example).toBe("Up to date");
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/example-${example.replace("/", "-")}.png` });
  }
});

test("a mistake is underlined, and fixed from the keyboard or from the list", async () => {
  const { page, shows, write } = await visit();
  await write(CLAIMS.replace("normal", "normall"));
  await page.locator(".squiggly-error").waitFor();
  await page.locator("#problems .problem").click();
  await page.keyboard.press("ControlOrMeta+.");
  await shows(".action-widget", "normal");
  await page.keyboard.press("Enter");
  await shows(LENS, "margin 1,234");

  await write(CLAIMS.replace("margin:", "margn:"));
  await page.locator("#problems button:not(.problem)").click();
  await shows(EDITOR, "margin: sd_multiple");
  await page.locator(".squiggly-error").waitFor({ state: "detached" });
});

test("completion offers margin methods, and a signature follows", async () => {
  const { page, shows, write, textOf } = await visit();
  await write("liability claims {\n  distribution: normal(mean: 1, sd: 1)\n  margin: ");
  await page.keyboard.type("p");
  await shows(".suggest-widget", "percentile");
  expect(await textOf(".suggest-widget")).not.toContain("pareto");
  await page.keyboard.type("ercentil");
  await page.keyboard.press("Enter");
  await shows(EDITOR, "margin: percentile(");
  await shows(".parameter-hints-widget", "level");
});

test("a hover gives the signature", async () => {
  const { page, shows } = await visit();
  await page.locator(EDITOR).getByText("lognormal").first().hover();
  await shows(".monaco-hover", /lognormal\(mean/);
});

test("the margin moves with an assumption, in the editor and beside it", async () => {
  const { page, shows, write } = await visit();
  await write(`let doubled = 2 * spread\n${CLAIMS}`);
  await shows(LENS, "margin 1,234");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("9");
  await shows(LENS, "margin 1,238");
  await shows(RESULTS, "1,238");
  await shows(EDITOR, "= 1,238");
});

test("a definition in std/ opens read-only", async () => {
  const { page, shows, textOf } = await visit();
  await page.locator(EDITOR).getByText("solvency_ii_2027").last().click();
  await page.keyboard.press("F12");
  await shows("#tabs [aria-current=true]", "std/regimes read-only");
  await shows(EDITOR, "let solvency_ii_2027");
  await page.keyboard.type("zzz");
  expect(await textOf(EDITOR)).not.toContain("zzz");
});

test("a rename reaches an import, and an edit there moves the results", async () => {
  const { page, shows, write, drop } = await visit();
  await write(`import { spread } from "parts/view.margo"\n${CLAIMS.replace("let spread = 617", "")}`);
  await shows("#problems", "view.margo");
  await drop("view.margo", "let spread = 617");
  await shows(RESULTS, "1,234");
  await page
    .locator(EDITOR)
    .getByText("spread")
    .last()
    .click({ position: { x: 20, y: 8 } });
  await page.keyboard.press("F2");
  await page.locator(".rename-input:focus").fill("width");
  await page.keyboard.press("Enter");
  await shows(EDITOR, "sd: width");
  await page.getByRole("button", { name: "view.margo", exact: true }).click();
  await shows(EDITOR, "let width = 617");
  await write("let width = 700");
  await shows(RESULTS, "1,400");
});

test("a line number in the results leads to that line of the editor", async () => {
  const { page, shows, write } = await visit();
  await write(CLAIMS);
  await shows(RESULTS, "1,234");
  await page.getByRole("link", { name: "line 3", exact: true }).first().click();
  await shows(".active-line-number", /^3$/);
  expect(new URL(page.url()).hash).toBe("");
});

test("the last good figures stay, marked, while a typo stands", async () => {
  const { page, shows, write } = await visit();
  await write(CLAIMS);
  await shows(RESULTS, "1,234");
  await page.keyboard.type(" *");
  await shows(RESULTS, /Error[\s\S]*Out of date[\s\S]*1,234/);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/playground-typo.png` });
});

test("the first chart is in view on a screen 720 pixels high", async () => {
  const { page, shows } = await visit("", { viewport: { width: 1280, height: 720 } });
  for (const example of ["company.margo", "triangle.margo", "motor.margo"]) {
    await page.selectOption("#spec", example);
    await shows("#status", "Up to date");
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/playground-${example}.png` });
    const [chart, pane] = [
      await page.locator(`${RESULTS} svg`).first().boundingBox(),
      await page.locator("#results").boundingBox(),
    ];
    expect(chart.y + chart.height, example).toBeLessThan(pane.y + pane.height);
  }
});

test("Format lays the spec out", async () => {
  const { page, shows, write } = await visit();
  await write("let   a=1+2");
  await page.getByRole("button", { name: "Format" }).click();
  await shows(EDITOR, "let a = 1 + 2");
});

test("a runaway spec freezes nothing, and is given up at the next edit", async () => {
  const { page, shows, write, textOf } = await visit();
  await write("let big = range(1, 100_000)\nlet slow = sum([sum([a * b for a in big]) for b in big])");
  await shows("#status", "Calculating");
  await page.keyboard.type(" // still typing");
  await shows(EDITOR, "still typing");
  expect(await textOf("#status")).toContain("Calculating");
  await write(CLAIMS);
  await shows(RESULTS, "1,234");
});

test("at a phone's width nothing runs off the side", async () => {
  const { page } = await visit("", { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("the keyboard can leave the editor", async () => {
  const { page, write } = await visit();
  await write(CLAIMS);
  await page.keyboard.press(process.platform === "darwin" ? "Control+Shift+M" : "Control+M");
  await page.keyboard.press("Tab");
  expect(await page.locator("#editor :focus").count()).toBe(0);
});
