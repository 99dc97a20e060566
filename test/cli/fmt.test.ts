import { lstatSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formatSpecs } from "../../api/format-specs.ts";
import { margo, scratchFolder } from "../scratch.ts";

const [UNTIDY, TIDY] = ["let x=1", "let x = 1\n"];
const read = (folder: string, name: string) => readFileSync(join(folder, name), "utf8");

test("--check lists what would change and writes nothing; without it, the specs are rewritten", () => {
  const folder = scratchFolder({ "a.margo": UNTIDY, "more/b.margo": TIDY });
  expect(margo(folder, "fmt", ".", "--check")).toMatchObject({
    status: 1,
    stdout: "Would format a.margo\n2 specs: 1 would change\n",
  });
  expect(read(folder, "a.margo")).toBe(UNTIDY);
  expect(margo(folder, "fmt", ".")).toMatchObject({ status: 0, stdout: "Formatted a.margo\n2 specs: 1 changed\n" });
  expect(read(folder, "a.margo")).toBe(TIDY);
  expect(margo(folder, "fmt", ".", "--check").status).toBe(0);
});

test("a spec that does not parse is left alone, and the others are still formatted", () => {
  const folder = scratchFolder({ "a.margo": "let x=(1", "b.margo": UNTIDY });
  const { status, stderr } = margo(folder, "fmt", "a.margo", "b.margo");
  expect(status).toBe(1);
  expect(stderr).toMatch(/unclosed-bracket[\s\S]*a\.margo:1:7/);
  expect([read(folder, "a.margo"), read(folder, "b.margo")]).toEqual(["let x=(1", TIDY]);
});

test("a missing file is wrong usage", () => {
  expect(margo(scratchFolder(), "fmt", "none.margo").status).toBe(2);
});

const bytesOf = (comment: string) => (spec: string) => Buffer.from(`// ${comment}\r\n${spec}`, "latin1");

test.each([
  ["UTF-8 with a mark", (spec: string) => Buffer.from(`\ufeff// Größe\r\n${spec}`)],
  ["UTF-16", (spec: string) => Buffer.from(`\ufeff// Größe\r\n${spec}`, "utf16le")],
  ["big-endian UTF-16", (spec: string) => Buffer.from(`// Größe\r\n${spec}`, "utf16le").swap16()],
  ["Windows-1252", bytesOf("Gr\xf6\xdfe in \x80")],
  ["Shift JIS", bytesOf("\x82\xb1\x82\xea\x82\xcd\x95\xdb\x8c\xaf\x82\xcc\x95\x5c\x82\xc5\x82\xb7".repeat(3))],
])("a spec in %s keeps its encoding and its line ends", async (_, encode) => {
  const spec = join(scratchFolder({ "a.margo": encode(UNTIDY) }), "a.margo");
  expect(await formatSpecs(spec)).toEqual({ changed: [spec], diagnostics: [] });
  expect(readFileSync(spec)).toEqual(encode("let x = 1\r\n"));
});

test("a spec with bytes that are no characters is left alone", async () => {
  const content = Buffer.from(`\xef\xbb\xbf// \xff\n${UNTIDY}`, "latin1");
  const spec = join(scratchFolder({ "a.margo": content }), "a.margo");
  expect(await formatSpecs(spec)).toMatchObject({ changed: [], diagnostics: [{ code: "cannot-read" }] });
  expect(readFileSync(spec)).toEqual(content);
});

test("a symbolic link stays one, and leads out of the root only if it is named", async () => {
  const folder = scratchFolder({ "real.margo": UNTIDY, "specs/own.margo": TIDY });
  const link = join(folder, "specs/link.margo");
  symlinkSync("../real.margo", link);
  expect(await formatSpecs(join(folder, "specs"))).toMatchObject({ diagnostics: [{ code: "cannot-read" }] });
  expect(read(folder, "real.margo")).toBe(UNTIDY);
  await formatSpecs(link);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(read(folder, "real.margo")).toBe(TIDY);
});
