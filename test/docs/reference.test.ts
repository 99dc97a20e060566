import { expect, test } from "vitest";
import { chapters } from "../../runtime/library/catalog.ts";
import { referencePage } from "../../scripts/reference.ts";
import { diagnosticsOf, exampleFiles } from "../support.ts";

const definitions = Object.values(chapters).flat();

test("docs/library.md is up to date (npm run docs)", async () => {
  await expect(referencePage()).toMatchFileSnapshot("../../docs/library.md");
});

test("no name is defined twice", () => {
  const names = definitions.map(({ name, kind }) => (kind === "block" ? `${name} block` : name));
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test.each(definitions)("the example of $name uses it and runs cleanly", async ({ name, example }) => {
  expect(example).toContain(name);
  expect(await diagnosticsOf(example, exampleFiles())).toEqual([]);
});
