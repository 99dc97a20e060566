import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { margo, scratchFolder } from "../scratch.ts";

test("init writes a spec that runs, and never overwrites one", () => {
  const folder = scratchFolder();
  expect(margo(folder, "init", "book").status).toBe(0);
  expect(readFileSync(join(folder, "book/margo.json"), "utf8")).toBe("{}\n");
  const { status, stdout, stderr } = margo(folder, "run", "book/liability.margo");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toContain("Risk margin");
  expect(margo(folder, "init", "book")).toMatchObject({ status: 2, stderr: expect.stringContaining("already") });
});

test("a fault gives status 1, the error on standard error and the other values on standard output", () => {
  const folder = scratchFolder({ "a.margo": "let fine = 1_250 * 2\nlet bad = sqr(4)" });
  const { status, stdout, stderr } = margo(folder, "run", "a.margo");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "fine   2,500\n" });
  expect(stderr).toContain("a.margo:2:11");
});

test("--set replaces a let, and may use other names", () => {
  const folder = scratchFolder({ "a.margo": "let a = 1\nlet b = 2\nlet c = a + b" });
  const { stdout } = margo(folder, "run", "a.margo", "--format", "json", "--set", "a=10 * b");
  expect(JSON.parse(stdout)).toEqual({ format: 1, margo: version, values: { a: 20, b: 2, c: 22 }, diagnostics: [] });
  expect(margo(folder, "run", "a.margo", "--set", "z=1")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--set z"),
  });
});

test("check takes every spec in a folder, and reports a shared fault once", () => {
  const uses = 'import { x } from "parts/x.margo"\nlet y = x';
  const folder = scratchFolder({
    "margo.json": "{}",
    "a.margo": uses,
    "b.margo": uses,
    "parts/x.margo": "let x = nothing",
    ".hidden/c.margo": "?",
  });
  expect(margo(folder, "check", ".")).toMatchObject({ status: 1, stdout: "Checked 3 specs: 1 error, 0 warnings\n" });
});

test.each([
  [[]],
  [["rnu"]],
  [["run"]],
  [["run", "nowhere.margo"]],
  [["run", "."]],
  [["run", "a.margo", "--format", "xml"]],
  [["run", "a.margo", "--set", "a"]],
  [["run", "a.margo", "--budget", "-1"]],
  [["run", "a.margo", "--root", "nowhere"]],
])("%j is wrong usage", (args) => {
  const { status, stdout, stderr } = margo(scratchFolder({ "a.margo": "let a = 1" }), ...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^error: |^Usage: /);
});

test("--version and --help", () => {
  expect(margo(".", "--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(margo(".", "run", "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--set") });
});
