import { describe, expect, test } from "vitest";
import { PAID, reservesOf, wide } from "./support.ts";

const LONG = 'origin: "o", development: "d", value: "v"';
const PAYMENTS = `${LONG}, incremental: true`;
const INCREMENTS = PAID.map((row) => row.map((amount, age) => Number((amount - (row[age - 1] ?? 0)).toFixed(1))));
const MONTHS = "Jan Feb Mar Apr May Jun".split(" ");

/** Youngest first, since order must not matter. */
function long(origin, development, rows = PAID) {
  const lines = rows.flatMap((row, i) => row.map((amount, k) => `${origin(i, k)},${development(i, k)},${amount}`));
  return `o,d,v\n${lines.reverse().join("\n")}\n`;
}

const year = (i) => 2020 + i;
const lag = (_, k) => k;
const quarter = (i) => [2024 + Math.floor((i + 2) / 4), ((i + 2) % 4) + 1];

/** The figures of `PAID`, from an independent computation of Mack's formulas. */
function expectCleanFigures(reserves, codes = []) {
  expect(reserves.error).toBeUndefined();
  expect(reserves.reserve).toBeCloseTo(9968.95363684, 6);
  expect(reserves.sd).toBeCloseTo(1156.31519845, 6);
  expect(reserves.codes).toEqual(codes);
}

describe("annual spellings", () => {
  test.each([
    ["lags from 0", year, lag],
    ["lags from 1", year, (_, k) => k + 1],
    ["months", year, (_, k) => 12 * k + 12],
    ["months at a mid-year valuation", year, (_, k) => 12 * k + 6],
    ["words", (i) => `AY ${year(i)}`, (_, k) => `Dev ${k}`],
    ["years in words", (i) => `Year ${i + 1}`, (_, k) => `${k + 1} years`],
    ["padded lags", year, (_, k) => `0${k}`],
    ["calendar years", year, (i, k) => year(i + k)],
    [
      "financial years",
      (i) => `${2008 + i}-${String(9 + i).padStart(2, "0")}`,
      (i, k) => `${2008 + i + k}/${2009 + i + k}`,
    ],
    ["dates", (i) => `${year(i)}-01-01`, (i, k) => `${year(i + k)}-12-31 00:00:00`],
    ["years to March", (i) => `01/04/${year(i)}`, (i, k) => `31/03/${year(i + k + 1)}`],
    ["American dates", (i) => `12/31/${year(i)}`, (i, k) => `12/31/${year(i + k)}`],
    ["dates in words and digits", (i) => `1 Jan ${year(i)}`, (i, k) => `${year(i + k)}1231`],
    ["years of two digits", (i) => String(year(i) - 23).slice(2), lag],
    ["words that start like a month", year, (_, k) => `maand ${12 * k + 12}`],
    ["counted origins", (i) => i + 1, lag],
    ["named origins", (i) => "ABCDEF"[i], lag],
  ])("%s", async (_, origin, development) => {
    expectCleanFigures(await reservesOf(long(origin, development), LONG));
    expectCleanFigures(await reservesOf(long(origin, development, INCREMENTS), PAYMENTS));
  });
});

describe("shorter periods", () => {
  const q = (i) => quarter(i).join("Q");
  test.each([
    [4, q, (i, k) => q(i + k)],
    [4, q, (_, k) => 3 * k + 3],
    [4, q, (_, k) => 0.25 * (k + 1)],
    [4, (i) => `Q${quarter(i)[1]} ${quarter(i)[0]}`, lag],
    [4, (i) => quarter(i).join(""), (_, k) => `Q${k + 1}`],
    [2, (i) => `${2020 + (i >> 1)}H${(i % 2) + 1}`, (_, k) => 6 * k + 6],
    [12, (i) => `2024-0${i + 1}`, (i, k) => `20240${i + k + 1}`],
    [12, (i) => `${MONTHS[i]}-24`, (_, k) => `${k + 1} months`],
    [12, (i) => `01.0${i + 1}.2024`, lag],
  ])("%#: %d a year", async (periods, origin, development) => {
    const reserves = await reservesOf(long(origin, development), `${LONG}, periods_per_year: ${periods}`);
    expectCleanFigures(reserves);
    expect(reserves.payments.times[1]).toBe(1.5 / periods);
    expect((await reservesOf(long(origin, development), LONG)).error).toContain(
      `pass \`periods_per_year: ${periods}\``,
    );
  });

  test("annual origins may develop by the quarter", async () => {
    const csv = wide(
      [
        [1, 2, 3, 4, 5, 6, 7, 8],
        [2, 4, 6, 8],
      ],
      year,
      (k) => k + 1,
    );
    expect(await reservesOf(csv, "periods_per_year: 4")).toMatchObject({ reserve: expect.closeTo(8), codes: [] });
    expect((await reservesOf(csv)).error).toContain("periods_per_year: 4");
  });

  test("annual ages cannot be quarters", async () => {
    expect((await reservesOf(wide(), "periods_per_year: 4")).error).toContain("periods_per_year: 1");
  });
});

describe("payments", () => {
  test("dated transactions are gathered into years", async () => {
    const halves = INCREMENTS.map((row) => row.map((amount) => amount / 2));
    const early = long(
      (i, k) => `${year(i)}-02-1${k}`,
      (i, k) => `${year(i + k)}-03-05`,
      halves,
    );
    const late = long(
      (i, k) => `${year(i)}-0${k + 1}-20`,
      (i, k) => `${year(i + k)}-12-2${i}`,
      halves,
    );
    const reserves = await reservesOf(early + late.slice(6), PAYMENTS);
    expectCleanFigures(reserves);
    expect(reserves.by_origin.origin).toEqual([2020, 2021, 2022, 2023, 2024, 2025]);
    expect((await reservesOf(early, PAYMENTS)).codes).toEqual(["incomplete-period"]);
  });

  test("origins on one day of the year are financial years only if the payments fit them", async () => {
    const calendar = (i, k) => `${year(i + k)}-${k % 2 ? "03" : "12"}-20`;
    const financial = (i, k) => (k % 2 ? `${year(i + k)}-08-20` : `${year(i + k + 1)}-03-20`);
    for (const paidOn of [calendar, financial]) {
      expectCleanFigures(
        await reservesOf(
          long((i) => `${year(i)}-04-01`, paidOn, INCREMENTS),
          PAYMENTS,
        ),
      );
    }
  });

  test("a period with no row paid nothing, in the middle or on the latest diagonal", async () => {
    const reserves = await reservesOf(
      "o,d,v\n2022,0,10\n2022,2,10\n2022,3,20\n2023,0,10\n2024,0,10\n2025,0,10",
      PAYMENTS,
    );
    expect(reserves).toMatchObject({
      factors: [1, 1.5, 2],
      by_origin: { reserve: [0, 10, 20, 20] },
      codes: ["no-payment"],
    });
  });

  test("a line of business called Total is pointed out", async () => {
    const csv = "line,o,d,v\nmotor,2024,0,1\nTotal,2024,0,1\nmotor,2024,1,1\nmotor,2025,0,1";
    expect((await reservesOf(csv, PAYMENTS)).codes).toEqual(["total-counted"]);
  });

  test("the wide layout", async () => {
    expectCleanFigures(await reservesOf(wide(INCREMENTS), "incremental: true"));
    expect((await reservesOf(wide(INCREMENTS))).codes).toEqual(["looks-incremental"]);
  });

  test("a date that reads two ways is asked about", async () => {
    const csv = "o,d,v\n01/02/2024,05/12/2024,1\n03/04/2024,06/12/2025,1\n03/04/2025,06/12/2025,4";
    expect((await reservesOf(csv, PAYMENTS)).error).toContain("day_first");
    expect(await reservesOf(csv, `${PAYMENTS}, day_first: true`)).toMatchObject({ reserve: 4, codes: [] });
  });
});

describe("dates that lost their format", () => {
  // Day 25,569 is 1 January 1970.
  const dayNumber = (y, month, day) => 25_569 + Date.UTC(y, month - 1, day) / 86_400_000;

  test("in a long table", async () => {
    const csv = long(
      (i, k) => dayNumber(year(i), 3, 1 + k),
      (i, k) => dayNumber(year(i + k), 12, 20) + 0.5,
      INCREMENTS,
    );
    expectCleanFigures(await reservesOf(csv, PAYMENTS), ["day-numbers"]);
  });

  test("down a wide one", async () => {
    const reserves = await reservesOf(wide(PAID, (i) => dayNumber(year(i), 1, 1)));
    expectCleanFigures(reserves, ["day-numbers"]);
    expect(reserves.by_origin.origin[0]).toBe("2020-01-01");
  });
});

test("the labels of one triangle are not carried over to the next", async () => {
  expectCleanFigures(await reservesOf(wide()));
  expect((await reservesOf(wide(), "periods_per_year: 4")).error).toMatch(/periods_per_year: 1/);
  expectCleanFigures(await reservesOf(wide()));
  expect((await reservesOf(wide(PAID, (i) => 2000 + i))).by_origin.origin[0]).toBe(2000);
});

describe("what is not part of the triangle", () => {
  test.each([",£000,£000,£000", "Year,(EUR m),(EUR m)", "-,in thousands"])("a row of units: %s", async (units) => {
    expectCleanFigures(await reservesOf(wide().replace("\n", `\n${units}\n`)));
  });

  const sums = PAID[0].map((_, k) => PAID.reduce((sum, row) => sum + (row[k] ?? 0), 0).toFixed(1));
  const beside = (header, cell) =>
    wide(PAID.map((row) => [...PAID[0].map((_, k) => row[k] ?? ""), cell(row)])).replace(",84", `,${header}`);
  const rowSum = (row) => row.reduce((a, b) => a + b).toFixed(1);

  test.each(["Total", "Summe", "合計", "Cyfanswm", ""])("a last row of sums labelled %j", async (label) => {
    expectCleanFigures(await reservesOf(`${wide()}${label},${sums}\n`));
  });

  test.each(["Total", "Cyfanswm", ""])("a last column of sums headed %j", async (header) => {
    expectCleanFigures(await reservesOf(beside(header, rowSum)));
  });

  test("a heading among quarters, and a footnote right below them", async () => {
    const csv = wide(
      PAID,
      (i) => quarter(i).join("Q"),
      (k) => k,
    ).replace("2025Q1", "This year\n2025Q1");
    expectCleanFigures(await reservesOf(`${csv}Figures as at 2025\n`, "periods_per_year: 4"));
  });

  test("subtotals among long rows", async () => {
    expectCleanFigures(await reservesOf(`${long(year, lag)}2020 Total,,5\n2021,Total,7\n`, LONG));
  });

  test("another column, with a warning", async () => {
    expectCleanFigures(await reservesOf(beside("Premium", () => 20000)), ["column-left-out"]);
  });

  test("an origin with no amounts, with a warning", async () => {
    expectCleanFigures(await reservesOf(`${wide()}2026,\n`), ["empty-origin"]);
  });

  test("zeros in the future, with a warning", async () => {
    const padded = (rows) => wide(rows.map((row) => PAID[0].map((_, k) => row[k] ?? 0)));
    expectCleanFigures(await reservesOf(padded(PAID)), ["zeros-in-future"]);
    expectCleanFigures(await reservesOf(padded(INCREMENTS), "incremental: true"), ["zeros-in-future"]);
  });
});

test("calendar years across the top", async () => {
  expectCleanFigures(
    await reservesOf(
      wide(
        PAID.map((row, i) => [...Array(i).fill(""), ...row]),
        year,
        year,
      ),
    ),
  );
});

test.each([
  ["a cell given twice", `${long(year, lag)}2022,1,5`, LONG, /row 23: .*2022 at age 1 is given twice, first in row 10/],
  ["ages that skip", wide().replace(",72", ",84"), "", /"60" and "84" are not evenly spaced/],
  ["a lag that no origin has", long(year, (_, k) => (k > 2 ? k + 1 : k)), LONG, /not evenly spaced/],
  ["text for an amount", wide().replace("7771.9", "777l.9"), "", /paid.csv, row 4, column "24" is "777l.9"/],
  ["a row of factors", `${wide()}Average,1.8,1.2`, "", /row 8, column "year": "Average" is not an origin/],
  ["a mistyped origin", wide().replace("2022", "2O22"), "", /"2O22" is not an origin/],
  ["earlier years in one row", wide().replace("2020", "2020 & prior"), "", /gathers several origins/],
  ["a row with no origin", `${long(year, lag)},1,5`, LONG, /row 23, column "o": the cell is missing/],
  [
    "a blank payment",
    wide(INCREMENTS).replace(`${INCREMENTS[1][1]}`, ""),
    "incremental: true",
    /2021 at age 24 is missing; write 0/,
  ],
  ["a payment before its origin", `${long(year, (i, k) => year(i + k))}2024,2023,5`, LONG, /before its origin/],
  ["a triangle on its side", wide(PAID, (i) => 12 * i + 12, year), "", /origins go down the first column/],
  ["a long table without its columns named", long(year, lag), "", /name its columns/],
  ["lags in days", long(year, (i, k) => 365 * k + i, INCREMENTS), PAYMENTS, /not days/],
  ["no column of origins", wide().replace(/^\w+,/gm, ""), "", /4936.2 is not an origin/],
  ["a word for the first age", wide().replace(",12,", ",Paid,"), "", /"Paid" lies where an age would/],
  ["a word for the last age", wide().replace(",72", ",Final"), "", /"Final" lies where an age would/],
  ["a word for the first age of old origins", wide(PAID.slice(0, 4)).replace(",12,", ",Paid,"), "", /"Paid" lies/],
  ["amounts under no age", wide().replace(",12,", ",,"), "", /column B has amounts but no age/],
  [
    "a last valuation at mid-year",
    long(year, (i, k) => `${year(i + k)}-${i + k === 5 ? "06-30" : "12-31"}`),
    LONG,
    /not a whole number of periods/,
  ],
  [
    "an origin for every claim",
    `o,d,v\n${Array.from({ length: 15_000 }, (_, n) => `${100_000 + n},${n % 150},1`).join("\n")}`,
    PAYMENTS,
    /2 million cells/,
  ],
  ["five periods a year", wide(), "periods_per_year: 5", /whole months/],
])("%s is an error", async (_, csv, options, message) => {
  expect((await reservesOf(csv, options)).error).toMatch(message);
});
