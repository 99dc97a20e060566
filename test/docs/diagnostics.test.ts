import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const NOT_CODES = ["euc-kr", "margo-report"];

// In these folders, nearly every text in kebab case is a code.
test("docs/diagnostics.md lists every code", () => {
  const sources = ["language", "runtime"].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => readFileSync(`${folder}/${name}`, "utf8").replace(/^import .*|class="[^"]*"/gm, "")),
  );
  const codes = new Set(sources.flatMap((text) => text.match(/(?<=")[a-z]+(-[a-z]+)+(?=")/g) ?? []));
  const page = readFileSync("docs/diagnostics.md", "utf8");
  expect(codes.size).toBeGreaterThan(80);
  expect([...codes].filter((code) => !NOT_CODES.includes(code) && !page.includes(`\`${code}\``))).toEqual([]);
});
