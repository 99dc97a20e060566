import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LSPErrorCodes } from "vscode-languageserver";
import { editor, type Json } from "./client.ts";

/** Set it to try every prefix of every example, which takes some minutes. */
const IS_EXHAUSTIVE = Boolean(process.env.MARGO_EVERY_PREFIX);
/** Otherwise an example of up to this many characters is tried at every prefix, and a longer one in strides. */
const SHORT = 1200;
const PREFIXES_OF_A_LONG_ONE = 100;

const paths = readdirSync("examples", { recursive: true, encoding: "utf8" }).map((path) => path.replaceAll("\\", "/"));
const files = Object.fromEntries(
  paths
    .filter((path) => statSync(join("examples", path)).isFile())
    .map((path) => [path, readFileSync(join("examples", path))]),
);
const specs = paths.filter((path) => path.endsWith(".margo")).map((path) => [path, files[path].toString()]);

const FEATURES = [
  ...[
    "completion",
    "hover",
    "signatureHelp",
    "definition",
    "references",
    "documentHighlight",
    "prepareRename",
    "rename",
  ],
  ...["documentSymbol", "foldingRange", "semanticTokens/full", "formatting", "codeAction", "codeLens", "inlayHint"],
];

/** Types like a quick typist, who waits for the figures only now and then. */
async function typist() {
  const client = await editor(files);
  const failures: string[] = [];
  const asking: Promise<unknown>[] = [];
  let keystrokes = 0;
  return {
    async type(text: string, name: string, more: object = {}) {
      client.write(text, name);
      const answers = FEATURES.map((feature) =>
        client.ask(feature, { newName: "renamed", ...more }, name).then(
          () => undefined,
          (error) => {
            const isRefusal = /rename/i.test(feature) && error.code === LSPErrorCodes.RequestFailed;
            if (!isRefusal) failures.push(`${error.message} after ${JSON.stringify(text.slice(-80))}`);
          },
        ),
      );
      asking.push(...answers);
      await (++keystrokes % 25 === 0 ? client.results(name) : answers[FEATURES.indexOf("codeAction")]);
    },
    close: client.close,
    async expectNoFault() {
      await Promise.all(asking);
      const diagnostics = client.heard.flatMap(({ params }) => params?.diagnostics ?? []);
      expect(failures).toEqual([]);
      expect(diagnostics.length).toBeGreaterThan(0);
      expect(diagnostics.filter(({ code }: Json) => code.startsWith("internal"))).toEqual([]);
      expect(client.heard.filter(({ method }) => method === "window/logMessage")).toEqual([]);
      expect(client.complaints()).toBe("");
    },
  };
}

test("every feature answers at the prefixes of the examples", {
  timeout: IS_EXHAUSTIVE ? 3_600_000 : undefined,
}, async () => {
  const { type, close, expectNoFault } = await typist();
  for (const [name, text] of specs) {
    const stride = IS_EXHAUSTIVE || text.length <= SHORT ? 1 : Math.ceil(text.length / PREFIXES_OF_A_LONG_ONE);
    for (let length = 0; length <= text.length; length += stride) await type(text.slice(0, length), name);
    close(name);
  }
  await expectNoFault();
});

test("every feature answers in the middle of a mangled example", async () => {
  const { type, close, expectNoFault } = await typist();
  const slips = fc.constantFrom(
    "",
    ...'(){}[].,:"=',
    "=>",
    "\r",
    "\ud83d",
    "😀",
    "/*",
    "let ",
    " with ",
    "import {",
    "“",
    "\0",
  );
  for (const [[name, text], place, cut, slip] of fc.sample(
    fc.tuple(fc.constantFrom(...specs), fc.nat(), fc.nat(30), slips),
    100,
  )) {
    const at = place % text.length;
    await type(`${text.slice(0, at)}${slip}‸${text.slice(at + cut)}`, name);
    close(name);
  }
  await expectNoFault();
});

test("every feature answers on extreme text, and beyond the end of it", async () => {
  const { type, expectNoFault } = await typist();
  const chain = Array.from({ length: 3000 }, (_, index) => `let a${index + 1} = a${index} + 1`).join("\n");
  const nested = (opener: string) => `let a = ${opener.repeat(3000)}`;
  for (const text of [
    nested("("),
    nested("[{ a: "),
    nested("x => "),
    nested("1 + "),
    `let a0 = 1\n${chain}`,
    "\ufeff",
    "let constructor = toString",
  ]) {
    await type(text, "a.margo");
  }
  await type("let a = b.", "a.margo", { position: { line: 99, character: 99 } });
  await type("let a = 1", "git:/%25 a.margo?old");
  await expectNoFault();
});
