import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readingsOf } from "../../../runtime/data/numbers.ts";
import { DomainError } from "../../../runtime/numerics/domain-error.ts";
import { columnsOf } from "./support.ts";

const clean = { year: [2023, 2024, 2025], paid: [1234.5, 20, -3] };
const rows = "2023,1234.5\n2024,20\n2025,-3\n";

test.each([
  ["commas", `year,paid\n${rows}`],
  ["semicolons and decimal commas", "year;paid\r\n2023;1234,5\r\n2024;20,0\r\n2025;-3,0"],
  [
    "titles with commas over semicolons",
    "Motor, paid\nAt 31 December, 2025\nyear;paid\n2023;1.234,5\n2024;20\n2025;(3)",
  ],
  ["tabs and old Mac line ends", "year\tpaid\r2023\t1 234,5\r2024\t20\r2025\t3-"],
  ["mixed line ends", "year,paid\r\n2023,1234.5\n2024,20\r2025,-3\r\r\n"],
  ["a sep= line", "sep=|\nyear|paid\n2023|1’234.5\n2024|CHF 20\n2025|−3"],
  ["spaces before quotes", 'year, paid\n2023, "1,234.5"\n2024, 20\n2025, -3'],
  ["empty rows and columns", "\n,,,\n,year,,paid,\n,2023,,1234.5,\n  \n,2024,,20,\n,2025,,-3,\n,,,\n"],
  ["a title", `Motor\nyear,paid\n${rows}`],
  ["a title as wide as the table", `In thousands, at year end\n\nyear,paid\n${rows}`],
  [
    "notes below",
    `year,paid\n${rows}\nSource: finance, unaudited\n* gross of reinsurance\nPrepared by the reserving team\n`,
  ],
  ["a total", `year,paid\n${rows}Total,1251.5\n`],
  ["a total in German", `year,paid\n${rows}Gesamtergebnis,1251.5\n`],
  ["a total with no label", `year,paid\n${rows},1251.5\n`],
])("%s read as the clean file does", async (_, content) => {
  expect(await columnsOf(content)).toEqual(clean);
});

describe("cells", () => {
  const cell = async (text, options = {}) => (await columnsOf(`a\tb\n1\t${text}`, options)).b[0];

  test.each([
    ["4.8%", 0.048],
    ["4,125 %", 0.04125],
    ["(3.5%)", -0.035],
    ["$(1,200.50)", -1200.5],
    ["-£1,234,567", -1234567],
    ["1\u202f234\u00a0567,25 €", 1234567.25],
    ["12,34,567.5", 1234567.5],
    ["1,5E+3", 1500],
    [".5", 0.5],
    ["0,125", 0.125],
    ["１２", 12],
  ])("%s is %d", async (text, value) => {
    expect(await cell(text)).toBe(value);
  });

  test.each(["", "-", "–", "NA", "#N/A", "$ -", "- €"])("%j is missing", async (text) => {
    expect(await cell(text)).toBeNull();
  });

  test.each([
    "7,1O5",
    "1,23,4",
    "12 34",
    "1.2.3",
    "(5",
    "--5",
    "-(5)",
    "1$2",
    "123¹",
    "1e999",
    "Infinity",
    "0x10",
    "#DIV/0!",
    "2024-07",
    "31.12.2024",
  ])("%s stays text", async (text) => {
    expect(await cell(text)).toBe(text);
  });

  test("a number in the other notation stays text once the mark is given", async () => {
    expect(await cell("1.50", { decimal: "," })).toBe("1.50");
  });

  test("codes keep their zeros and their digits", async () => {
    expect(await columnsOf("code,id\n007,12345678901234567\n120,12345678901234568")).toEqual({
      code: ["007", "120"],
      id: ["12345678901234567", "12345678901234568"],
    });
  });

  test("a short last row is data, not a note", async () => {
    expect(await columnsOf("line,paid\nmotor,1\nmotor third party")).toEqual({
      line: ["motor", "motor third party"],
      paid: [1, null],
    });
  });

  test("a slip in the last row of one column is kept", async () => {
    expect((await columnsOf("paid\n1\n2\n3O")).paid).toEqual([1, 2, "3O"]);
  });

  test("a row called Total that is not the sum is kept", async () => {
    expect((await columnsOf("loss,paid\nPartial,1\nTheft,2\nTotal,9")).paid).toEqual([1, 2, 9]);
  });
});

describe("the decimal mark", () => {
  test.each([
    ["a,b\n1,1.234", 1.234],
    ['a,b\n1,"1,234"', 1234],
    ["a;b\n1;1.234\n2;5,5", 1234],
    ["a;b\n0.5;1.234", 1.234],
    ["a;b\n1;1,234\n2;1.000.000", 1.234],
    ["b\n1,5\n2,25", 1.5],
  ])("of %j makes %d", async (content, value) => {
    expect((await columnsOf(content)).b[0]).toBe(value);
  });

  test.each([
    "a;b\n1;1.234",
    "a;b\n1;1,234",
    "month;b\n09.2024;1.234\n10.2024;2.345",
    "a\tb\n1\t1.234",
    "b\n1,234\n2,345",
    'a,b\n1,"1,234"\n2,"2,345"\n3,"3,45"',
    "clause;b\nfire;1.234\ntheft;2.345\n1.2;3.456",
  ])("of %j is asked for", async (content) => {
    await expect(columnsOf(content)).rejects.toThrow(/paid.csv, row 2, column "b".*decimal: ","/);
  });

  test("any figures survive any locale's spelling", async () => {
    const locales = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE", "en-IN");
    const cents = fc.array(fc.integer({ min: -1e9, max: 1e9 }), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(locales, fc.constantFrom(",", ";", "\t"), cents, async (locale, separator, amounts) => {
        const quoted = (text) => (text.includes(separator) ? `"${text}"` : text);
        const lines = amounts.map(
          (each) => `motor${separator}${quoted((each / 100).toLocaleString(locale, { minimumFractionDigits: 2 }))}`,
        );
        const { paid } = await columnsOf([`line${separator}paid`, ...lines].join("\n"));
        expect(paid).toEqual(amounts.map((each) => each / 100));
      }),
    );
  });
});

test.each([
  ["", /paid.csv is empty/],
  [" \n,,\n", /paid.csv is empty/],
  ["year,paid\n", /header, in row 1, but no rows/],
  ["year,paid\n2024,1\n2025,1,5", /row 3 has 3 cells but the header, in row 1, has 2/],
  ["year,paid\n2024,1,5\n2025,2,5", /row 2 has 3 cells/],
  ["year,Paid,paid \n1,2,3", /columns B and C are both headed "paid"/],
  ['year,paid\n1,"2\n3,4', /row 2: a cell opens a quote/],
  ["\x1f\x8b\0\0\0\0", /not a CSV, TSV or xlsx/],
])("%j is refused", async (content, message) => {
  await expect(columnsOf(content)).rejects.toThrow(message);
});

test("a long file keeps every row and its number", async () => {
  const lines = Array.from({ length: 9000 }, (_, row) => `${row},${row}.5\n\n`);
  const { paid } = await columnsOf(`n,paid\n${lines.join("")}`);
  expect(paid).toEqual(lines.map((_, row) => row + 0.5));
  await expect(columnsOf(`n,paid\n${lines.join("")}1,2,3`)).rejects.toThrow("row 18002 has 3 cells");
});

test("quotes round every cell change nothing", async () => {
  const cell = fc.constantFrom("", " ", "0", "007", "12", " 12", "-3", "2.50", "1.234", "a", "-", "9007199254740993");
  const grid = fc.array(fc.array(cell, { minLength: 2, maxLength: 3 }), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(grid, async (rows) => {
      const read = (quote) =>
        columnsOf(`a,b,c\n${rows.map((row) => row.map((each) => quote + each + quote)).join("\n")}`).catch(String);
      expect(await read("")).toEqual(await read('"'));
    }),
  );
});

test("any text gives a table or a plain error", async () => {
  const pieces = fc.constantFrom(
    ",",
    ";",
    "\t",
    "\n",
    "\n",
    '"',
    " ",
    "1",
    "2.5",
    "1,234",
    "a",
    "Total",
    "-",
    "Note: x",
  );
  await fc.assert(
    fc.asyncProperty(fc.array(pieces, { maxLength: 30, size: "max" }), async (parts) => {
      const outcome = await columnsOf(parts.join("")).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(DomainError);
      else expect(new Set(Object.values(outcome).map((cells) => cells.length)).size).toBe(1);
    }),
    { numRuns: 1000 },
  );
});

test("a row of units is skipped, and a row of other words is kept", async () => {
  expect(await columnsOf("line;rate;paid\n;%;[k€]\nmotor;1,5;20")).toEqual({
    line: ["motor"],
    rate: [1.5],
    paid: [20],
  });
  expect((await columnsOf("line,paid\nfire,(pending)\nmotor,20")).paid).toEqual(["(pending)", 20]);
  expect((await columnsOf("currency,rate\nEUR,-\nUSD,1.1")).currency).toEqual(["EUR", "USD"]);
});

test("a decimal is the double that it would be in a spec", async () => {
  const texts = ["0.1", "-0.07", "1234567.89", "0.30000000000000004", "99999999999999.9", "-123456789012.34567"];
  expect((await columnsOf(`x\n${texts.join("\n")}`)).x).toEqual(texts.map(Number));
});

test.each([
  ["1.234,56", { ".": undefined, ",": 1234.56 }],
  ["-12,5", { ".": undefined, ",": -12.5 }],
  ["1,234,567.5", { ".": 1234567.5, ",": undefined }],
  ["-0,00", { ".": undefined, ",": 0 }],
  ["1.234.56", undefined],
  ["12,34,56", undefined],
])("a ledger's amount %s", (text, readings) => {
  expect(readingsOf(text)).toEqual(readings);
});
