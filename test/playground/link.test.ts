import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../../playground/files/link.ts";

const linkOf = (json) =>
  `#v1.${gzipSync(typeof json === "string" ? json : JSON.stringify(json)).toString("base64url")}`;
const spec = (text) => ({ entry: "a.margo", files: new Map([["a.margo", text]]) });

test("any text and any bytes come back as they went in", () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: "binary" }), fc.uint8Array(), async (text, bytes) => {
      const shared = spec(text);
      shared.files.set("data/Schäden.csv", bytes);
      const fragment = await encodeLink(shared);
      expect(fragment).toMatch(/^#v1\.[\w-]+$/);
      expect(await decodeLink(fragment)).toEqual(shared);
    }),
    { numRuns: 30 },
  ));

// Made with Python's gzip and base64, as docs/playground.md describes. Links like this one are in people's files.
test("a stored link of format 1 opens", async () => {
  const { entry, files } = await decodeLink(
    "#v1.H4sIAAAAAAACA6tWSs0rKapUslJQStTLTSxKz1fSUVBKy8xJLQaKVcMFgfI5qSUKh1cq2CqYqILUpOglF5eBxJPS8yuUamsBKGS5qkoAAAA",
  );
  expect(entry).toBe("a.margo");
  expect([...files]).toEqual([
    ["a.margo", "let é = 4%"],
    ["d.csv", new Uint8Array([110, 10, 49])],
  ]);
});

test("a link cut anywhere, or with a character changed, is called damaged", async () => {
  const fragment = await encodeLink(spec("let rate = 3.5%"));
  for (let end = 1; end < fragment.length; end++) {
    await expect(decodeLink(fragment.slice(0, end))).rejects.toThrow(/is damaged/);
  }
  const altered = fragment.slice(0, 40) + (fragment[40] === "A" ? "B" : "A") + fragment.slice(41);
  await expect(decodeLink(altered)).rejects.toThrow(/is damaged/);
});

test.each([
  ["no JSON", "let a = 1"],
  ["null", "null"],
  ["no files", { entry: "a.margo" }],
  ["an entry that is not there", { entry: "b.margo", files: { "a.margo": "" } }],
  ["an entry that is data", { entry: "a.csv", files: { "a.csv": "" } }],
  ["a number for a file", { entry: "a.margo", files: { "a.margo": 1 } }],
  ["a path that leaves its folder", { entry: "a.margo", files: { "a.margo": "", "../motor.margo": "" } }],
])("a link with %s is called damaged", async (_, json) => {
  await expect(decodeLink(linkOf(json))).rejects.toThrow(/is damaged/);
});

test("a later format is refused by name", async () => {
  await expect(decodeLink("#v2.abc")).rejects.toThrow(/format 2, from a later Margo/);
});

test("an oversized link is neither made nor opened", async () => {
  for (const text of [randomBytes(60_000).toString("base64"), " ".repeat(2_100_000)]) {
    await expect(encodeLink(spec(text))).rejects.toThrow(/too much for a link/);
    await expect(decodeLink(linkOf({ entry: "a.margo", files: { "a.margo": text } }))).rejects.toThrow(/holds more/);
  }
});
