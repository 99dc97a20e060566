import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { format, render, run } from "../../api/index.ts";
import { noColours } from "../../runtime/report/render/terminal.ts";
import { renderRun } from "../../runtime/report/run-output.ts";
import { evaluationOf, exampleFiles } from "../support.ts";

const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const examples = Object.keys(exampleFiles()).filter((name) => name.endsWith(".margo"));

test.each(examples)("examples/%s runs cleanly", async (name) => {
  const { values, diagnostics } = await run(join("examples", name));
  expect(diagnostics).toEqual([]);
  expect(Object.keys(values).length).toBeGreaterThan(0);
});

test("the examples and std/ are in the canonical layout", async () => {
  const specs = ["examples", "runtime/library/std", "api/starter.margo"];
  expect(await format(specs, { check: true })).toEqual({ changed: [], diagnostics: [] });
});

// A ```margo block is a whole spec. An ```output block shows part of what the spec above it prints.
test.each(pages.filter((page) => page !== "docs/library.md"))(
  "the specs in %s run, and print what it shows",
  async (page) => {
    let printed = "";
    for (const [, kind, text] of read(page).matchAll(/^```(\w*)\n(.*?)^```/gms)) {
      const command = /margo run (examples\/\S+)$/m.exec(text);
      if (kind === "sh" && command) printed = (await render(command[1], "text")).output;
      if (kind === "output") expect(printed).toContain(text);
      if (kind !== "margo") continue;
      const evaluation = await evaluationOf(text, exampleFiles());
      printed = renderRun(evaluation, "text", noColours);
      expect(
        evaluation.diagnostics().map(({ message }) => message),
        text,
      ).toEqual([]);
    }
  },
);

test.each(pages)("the links in %s lead somewhere", (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)[^)]*\)/g)].map(([, path]) => path);
  expect(links.filter((path) => !existsSync(join(dirname(page), path)))).toEqual([]);
});
