import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { report, run, verify } from "../../api/index.ts";
import { scratchFolder } from "../scratch.ts";

/** The root is book/. Its links lead to a file and a folder beside it, and to a hidden file. */
function bookWith(spec) {
  const folder = scratchFolder({
    "beside/rates.margo": "let rate = 7%",
    "book-2/rates.margo": "let rate = 7%",
    "book/.hidden.margo": "let rate = 7%",
    "book/parts/climbs.margo": 'import { rate as r } from "../../beside/rates.margo"\nlet rate = r',
    "book/paid.csv": "year,paid\n1,10\n2,20",
    "book/a.margo": spec,
  });
  symlinkSync(join(folder, "beside/rates.margo"), join(folder, "book/file.margo"));
  symlinkSync(join(folder, "book-2"), join(folder, "book/folder"));
  symlinkSync(join(folder, "book/.hidden.margo"), join(folder, "book/plain.margo"));
  symlinkSync("circle.margo", join(folder, "book/circle.margo"));
  return join(folder, "book");
}

test.each([
  ["../beside/rates.margo", "outside the root"],
  ["parts/../../book-2/rates.margo", "outside the root"],
  ["parts/climbs.margo", "outside the root"],
  ["file.margo", "outside the root"],
  ["folder/rates.margo", "outside the root"],
  [".hidden.margo", "starts with a dot"],
  ["plain.margo", "starts with a dot"],
  ["circle.margo", "circle"],
])("%s is not imported", async (path, words) => {
  const book = bookWith(`import { rate } from "${path}"\nlet x = rate`);
  const { values, diagnostics } = await run(join(book, "a.margo"));
  expect(values).toEqual({});
  expect(diagnostics).toMatchObject([{ code: "cannot-read", message: expect.stringContaining(words) }]);
});

async function reportEdited(edit) {
  const book = bookWith('let total = sum(table("paid.csv").paid)');
  const page = join(book, "report.html");
  await report(join(book, "a.margo"), page);
  expect((await verify(page)).verified).toBe(true);
  writeFileSync(page, edit(readFileSync(page, "utf8")));
  return { book, page };
}

test("verify does not read the file beside a report in place of one that the report lacks", async () => {
  const { page } = await reportEdited((html) => html.replace(/("path": ?")paid.csv/, "$1other.csv"));
  expect(await verify(page)).toMatchObject({ verified: false, diagnostics: [{ code: "cannot-read" }] });
});

test.each(["../made.csv", "..\\\\made.csv", ".made.csv"])("verify does not extract to %s", async (path) => {
  const { book, page } = await reportEdited((html) => html.replace(/("path": ?")paid.csv/, `$1${path}`));
  expect((await verify(page, { extract: join(book, "out") })).verified).toBe(false);
  expect(["made.csv", "out"].filter((name) => existsSync(join(book, name)))).toEqual([]);
});
