import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { runOf } from "../../support.ts";
import { columnsOf } from "./support.ts";

const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/><numFmt numFmtId="165" formatCode="0 &quot;days&quot;;[Red]0"/></numFmts>
<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="10"/><xf numFmtId="165"/></cellXfs></styleSheet>`;

function workbook(sheets: Record<string, string>, { properties = "", level = 6 } = {}) {
  const names = Object.keys(sheets);
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr ${properties}/><sheets>${names.map((name, n) => `<sheet name="${name}" r:id="s${n}" ${name === "Hidden" ? 'state="hidden"' : ""}/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, n) => `<Relationship Id="s${n}" Type="r/worksheet" Target="worksheets/${n}.xml"/>`).join("")}</Relationships>`,
    "xl/styles.xml": STYLES,
    "xl/sharedStrings.xml":
      '<sst><si><r><t>P</t></r><r><t xml:space="preserve"> &amp; L</t></r><rPh><t>x</t></rPh></si></sst>',
    ...Object.fromEntries(
      names.map((name, n) => [
        `xl/worksheets/${n}.xml`,
        `<?xml version="1.0"?>\n<worksheet><dimension ref="A1:XFD1048576"/><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), { level });
}

const text = (reference, content) => `<c r="${reference}" t="inlineStr"><is><t>${content}</t></is></c>`;
const oneCell = (cell) =>
  `<row r="5">${text("AA5", "n")}${text("AB5", "paid")}</row><row r="900"><c r="AA900"><v>1</v></c>${cell}</row>`;
const paid = (value) => oneCell(`<c><v>${value}</v></c>`);
const read = (bytes, options = {}) => columnsOf(bytes, options, "book.xlsx");

test.each([
  ["a number", "<c><v>1.234</v></c>", 1.234],
  ["a cached formula", "<c><f>A1*2</f><v>42</v></c>", 42],
  ["a formula that gives no text", '<c t="str"><f>""</f><v></v></c>', null],
  ["a formula never calculated", "<c><f>A1*2</f><v/></c>", "=A1*2 (a formula with no saved value)"],
  ["a date", '<c s="1"><v>45657</v></c>', "2024-12-31"],
  ["a date and time in a custom format", '<c s="2"><v>45657.5</v></c>', "2024-12-31T12:00:00"],
  ["a percentage", '<c s="3"><v>0.035</v></c>', 0.035],
  ["a number with a word in its format", '<c s="4"><v>30</v></c>', 30],
  ["#N/A", '<c t="e"><v>#N/A</v></c>', null],
  ["another error", '<c t="e"><v>#DIV/0!</v></c>', "#DIV/0!"],
  ["rich shared text", '<c t="s"><v>0</v></c>', "P & L"],
  ["a number typed as text", text("AB900", "1,200.5"), 1200.5],
  ["a boolean", '<c t="b"><v>1</v></c>', "TRUE"],
  ["a styled blank", '<c s="1"/>', null],
])("%s, away from A1", async (_, cell, value) => {
  expect(await read(workbook({ Paid: oneCell(cell) }))).toEqual({ n: [1], paid: [value] });
});

test("dates from 1904", async () => {
  const bytes = workbook({ Paid: oneCell('<c s="1"><v>44195</v></c>') }, { properties: 'date1904="1"' });
  expect((await read(bytes)).paid).toEqual(["2024-12-31"]);
});

const several = workbook({
  Hidden: paid(1),
  Notes: `<row>${text("A1", "Read me")}</row>`,
  Paid: paid(2),
  Incurred: paid(3),
});

test("a sheet is chosen by name, and an unknown one lists those there are", async () => {
  expect((await read(several, { sheet: "incurred" })).paid).toEqual([3]);
  await expect(read(several, { sheet: "Ceded" })).rejects.toThrow(/no sheet "Ceded".*"Paid", "Incurred"/);
});

test("without a name, the first visible sheet of figures is read, with a warning", async () => {
  const { values, diagnostics } = await runOf('let paid = table("book.xlsx").paid', { "book.xlsx": several });
  expect(values.paid).toEqual([2]);
  expect(diagnostics).toMatchObject([{ code: "sheet-assumed", message: expect.stringContaining('"Incurred"') }]);
});

test("a cut or altered workbook is refused", async () => {
  const bytes = Buffer.from(workbook({ Paid: paid(777) }, { level: 0 }));
  await expect(read(bytes.subarray(0, -30))).rejects.toThrow(/book.xlsx is damaged/);
  bytes.write("778", bytes.indexOf("777"));
  await expect(read(bytes)).rejects.toThrow(/book.xlsx is damaged/);
  await expect(read(strToU8("year,paid\n1,2"))).rejects.toThrow(/book.xlsx is damaged/);
});

test("declared sizes are held to the limit, and content to its declared size", async () => {
  const declaring = (size) => {
    const bytes = Buffer.from(workbook({ Paid: paid(1) }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  };
  await expect(read(declaring(201e6))).rejects.toThrow(/more than the 200 MB/);
  await expect(read(declaring(10))).rejects.toThrow(/damaged/);
});

test("old and password-protected workbooks are named as such", async () => {
  const compound = (stream) => Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);
  await expect(read(compound("EncryptedPackage"))).rejects.toThrow(/book.xlsx is protected by a password;/);
  await expect(columnsOf(compound("Workbook"), {}, "book.xls")).rejects.toThrow(/book.xls is in the old .xls format/);
});
