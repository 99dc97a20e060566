import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, run, UsageError } from "../../api/index.ts";
import { scratchFolder } from "../scratch.ts";

const csv = "year,paid\n1,10\n2,20";

function folderReading(path, more = {}) {
  const spec = `let total = sum(table("${path}").paid)`;
  const folder = scratchFolder({
    "outside.csv": csv,
    "book/in.csv": csv,
    "book/.git/x.csv": csv,
    "book/a.margo": spec,
    ...more,
  });
  symlinkSync(join(folder, "outside.csv"), join(folder, "book/out.csv"));
  symlinkSync(join(folder, "book/.git"), join(folder, "book/plain"));
  symlinkSync(join(folder, "book/in.csv"), join(folder, "book/link.csv"));
  return folder;
}

test.each([
  ["../outside.csv", "outside the root"],
  ["..\\outside.csv", "outside the root"],
  ["out.csv", "outside the root"],
  [".git/x.csv", "starts with a dot"],
  ["plain/x.csv", "starts with a dot"],
  ["/outside.csv", "absolute"],
  ["C:\\outside.csv", "absolute"],
  ["absent.csv", 'no file "absent.csv"'],
])("%s is not read", async (path, words) => {
  const { values, diagnostics } = await run(join(folderReading(path), "book/a.margo"));
  expect(values).toEqual({});
  expect(diagnostics).toMatchObject([{ code: "cannot-read", message: expect.stringContaining(words) }]);
});

test("a link that stays under the root is read", async () => {
  expect((await run(join(folderReading("link.csv"), "book/a.margo"))).values.total).toBe(30);
});

test("a margo.json above, or the option, widens the root", async () => {
  const marked = folderReading("../outside.csv", { "margo.json": "{}" });
  expect((await run(join(marked, "book/a.margo"))).values.total).toBe(30);
  const root = folderReading("../outside.csv");
  expect((await check(join(root, "book"), { root })).diagnostics).toEqual([]);
});

test("a spec that is not there is a usage error", async () => {
  await expect(run(join(scratchFolder(), "a.margo"))).rejects.toThrow(UsageError);
});

test("the budget can be lowered and raised", async () => {
  const spec = join(
    scratchFolder({ "a.margo": "let fine = 1\nlet x = sum([y for y in range(1, 100_000)])" }),
    "a.margo",
  );
  expect(await run(spec, { budget: 1e-4 })).toMatchObject({
    values: { fine: 1 },
    diagnostics: [{ code: "budget-spent", line: 2 }],
  });
  expect((await run(spec, { budget: 2 })).values.x).toBe(5_000_050_000);
});
