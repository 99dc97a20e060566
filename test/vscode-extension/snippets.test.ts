import { expect, test } from "vitest";
import snippets from "../../vscode-extension/contributions/snippets.json";
import { formatted } from "../language/format/support.ts";
import { diagnosticsOf, exampleFiles } from "../support.ts";

/** As it is inserted, with each placeholder left at its default. */
const inserted = ({ body }) => `${body.join("\n")}\n`.replace(/\$\{\d+:([^}]*)\}/g, "$1").replaceAll("\t", "  ");

test.each(Object.entries(snippets))("the snippet %s parses, and is in the canonical layout", (_, snippet) => {
  expect(formatted(inserted(snippet))).toBe(inserted(snippet));
});

test.each(Object.entries(snippets).filter(([name]) => /^(Liability|Basis)/.test(name)))(
  "the snippet %s runs as it stands",
  async (_, snippet) => {
    expect(await diagnosticsOf(inserted(snippet), { "paid.csv": exampleFiles()["motor_paid.csv"] })).toEqual([]);
  },
);
