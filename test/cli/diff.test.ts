import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { margo, scratchFolder } from "../scratch.ts";

const spec = (path) =>
  `import { size } from "../house.margo"\nliability m { distribution: size + sum(table("${path}").paid), margin: sd_multiple(1) }`;

function repository() {
  const folder = scratchFolder({
    "private.csv": "n,paid\n1,999",
    "the book/margo.json": "{}",
    "the book/house.margo": "let size = 100",
    "the book/motor/a.margo": spec("link.csv"),
    "the book/motor/out.margo": spec("out.csv"),
    "the book/t.csv": "n,paid\n1,10",
  });
  symlinkSync("../t.csv", join(folder, "the book/motor/link.csv"));
  symlinkSync("../../private.csv", join(folder, "the book/motor/out.csv"));
  const git = (...args) =>
    execFileSync(
      "git",
      ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false", ...args],
      { cwd: folder },
    );
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--message", "First");
  writeFileSync(join(folder, "the book/house.margo"), "let size = 120");
  writeFileSync(join(folder, "the book/t.csv"), "n,paid\n1,13");
  return folder;
}

test.each([
  ["", "HEAD:the book/motor/a.margo", "the book/motor/a.margo"],
  ["the book/motor", "HEAD:a.margo", "a.margo"],
  ["the book/motor", "HEAD:the book\\motor\\a.margo", "a.margo"],
])("from %j, %s has that revision's imports and data", (from, before, after) => {
  const { status, stdout } = margo(join(repository(), from), "diff", before, after, "--format", "json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout).changes[0]).toEqual({
    name: "m",
    figure: "best_estimate",
    old: 110,
    new: 133,
    causes: [
      { input: "size", effect: 20 },
      { input: "motor/link.csv", effect: 3 },
    ],
  });
});

test("the root holds in a revision", () => {
  const { status, stdout, stderr } = margo(join(repository(), "the book/motor"), "diff", "HEAD:out.margo", "a.margo");
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining("outside the root") });
  expect(stdout).not.toContain("999");
});

test.each(["--output=made", "$(touch made)", "nowhere"])("the revision %s is only ever a name", (revision) => {
  const folder = join(repository(), "the book/motor");
  expect(margo(folder, "diff", "--", `${revision}:a.margo`, "a.margo")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no revision"),
  });
  expect(existsSync(join(folder, "made"))).toBe(false);
});
