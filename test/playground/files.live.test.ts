import { strToU8, zipSync } from "fflate";
import { test } from "vitest";
import { EDITOR, RESULTS, visit } from "./visit.ts";

// 1,234.5 + 2,000.5 = 3,235
const GERMAN = Buffer.from("Jahr;Schäden\r\n2023;1.234,50\r\n2024;2.000,50\r\n", "latin1");
const TOTAL = 'let total = sum(table("data/Schäden 2024.csv").schäden)';

const WORKBOOK = zipSync({
  "xl/workbook.xml": strToU8('<workbook xmlns:r="r"><sheets><sheet name="Paid" r:id="s"/></sheets></workbook>'),
  "xl/_rels/workbook.xml.rels": strToU8(
    '<Relationships><Relationship Id="s" Type="r/worksheet" Target="paid.xml"/></Relationships>',
  ),
  "xl/paid.xml": strToU8(`<worksheet><sheetData><row><c t="inlineStr"><is><t>paid</t></is></c></row>
    <row><c><v>4000</v></c></row><row><c><v>321</v></c></row></sheetData></worksheet>`),
});

async function linkFrom(page) {
  await page.getByRole("button", { name: "Copy", exact: true }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

test("a dropped German CSV goes where the spec looks for it, and outlives a reload", async () => {
  const { page, shows, write, drop } = await visit();
  await write(TOTAL);
  await shows("#status", "1 error");
  await drop("Schäden 2024.csv", GERMAN);
  await shows(RESULTS, "3,235");
  await page.reload();
  await shows(RESULTS, "3,235");
});

test("a dropped workbook gets a line that reads it", async () => {
  const { shows, write, drop } = await visit();
  await drop("book.xlsx", WORKBOOK);
  await shows(EDITOR, 'let book_table = table("book.xlsx")');
  await write('let total = sum(table("book.xlsx").paid)');
  await shows(RESULTS, "4,321");
});

test("the button adds a spec without overwriting its namesake, and refuses what is no data", async () => {
  const { page, shows } = await visit();
  const choosing = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Add a file" }).click();
  await (await choosing).setFiles([
    { name: "motor.margo", mimeType: "text/plain", buffer: Buffer.from("let mine = 4000 + 321") },
    { name: "scan.pdf", mimeType: "application/pdf", buffer: Buffer.from("%PDF-") },
  ]);
  await shows(RESULTS, "4,321");
  await shows("#notice", "scan.pdf is not a CSV, TSV, xlsx or .margo file");
  await page.selectOption("#spec", "motor.margo");
  await shows(EDITOR, "liability motor");
});

test("typing outlives another example, a reload and a second tab, until it is restored", async () => {
  const { page, shows, write } = await visit();
  await write("let mine = 1");
  await page.selectOption("#spec", "triangle.margo");
  await page.selectOption("#spec", "motor.margo");
  await shows(EDITOR, "let mine = 1");
  const second = await page.context().newPage();
  await second.goto(page.url());
  await second.getByText("Up to date").waitFor();
  await page.bringToFront();
  await write("let yours = 2");
  await page.reload();
  await shows(EDITOR, "let yours = 2");
  await second.locator(EDITOR).getByText("yours").waitFor();
  await page.getByRole("button", { name: "Restore" }).click();
  await page.reload();
  await shows(EDITOR, "liability motor");
});

test("a link holds the spec, and the user's data only if asked", async () => {
  const { page, shows, write, drop } = await visit();
  await write(TOTAL);
  await drop("Schäden 2024.csv", GERMAN);
  await shows(RESULTS, "3,235");
  await page.getByRole("button", { name: "Share a link" }).click();
  await shows("#link-contents", "Data files are not in it");
  const bare = await visit(await linkFrom(page));
  await bare.shows(EDITOR, "let total");
  await bare.shows("#notice", "This link does not hold Schäden 2024.csv");
  await bare.shows("#status", "1 error");

  await page.getByLabel("Put the data files in the link").check();
  await shows("#link-contents", "also holds all the data");
  const full = await visit(await linkFrom(page));
  await full.shows(RESULTS, "3,235");
  await full.write("let edited = 1");
  await full.page.reload();
  await full.shows(EDITOR, "let edited = 1");
});

test("a damaged link says so", async () => {
  const { shows } = await visit("#v1.H4sIAAAA");
  await shows("#notice", /This link is damaged.*not from the link/);
});
