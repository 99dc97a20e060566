import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { applied, editor, motor } from "./client.ts";

const soon = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000 });

test("static diagnostics come first, then those of evaluation, at UTF-16 positions", async () => {
  const client = await editor();
  client.write('let a = ["😀😀", nope]\r\nlet zero = 0\r\nlet b = 1 / zero');
  const all = await client.diagnostics();
  const [first] = client.published("a.margo");
  expect(first.diagnostics).toMatchObject([{ code: "unknown-name", range: { start: { line: 0, character: 17 } } }]);
  expect(all.map(({ range }) => range.start.line)).toEqual([0, 2]);
  expect((await client.results()).errors).toBe(2);
  client.close();
  expect(await client.results()).toBeNull();
  expect(client.published("a.margo").at(-1).diagnostics).toEqual([]);
});

test.each([
  ["basis b { tax: 35 }", "basis b { tax: 35% }"],
  ["let m = solvency_ii", 'import { solvency_ii } from "std/regimes"\n\nlet m = solvency_ii'],
  ["let d = lognormel(1, 2)", "let d = lognormal(1, 2)"],
])("the quick fix for %s", async (text, mended) => {
  const client = await editor();
  client.write(text);
  const [action] = await client.ask("codeAction");
  expect(applied(text, action.edit.changes[client.uriOf("a.margo")])).toBe(mended);
});

test("an unsaved import wins over the disk until it is closed, and its mistakes show at the import", async () => {
  const client = await editor({ "é b.margo": "let rate = 1" });
  client.write('import { rate } from "é b.margo"\nassert rate == 1');
  expect(await client.diagnostics()).toEqual([]);
  client.write("let rate = 2", "é b.margo");
  await soon(() =>
    expect(client.published("a.margo").at(-1).diagnostics).toMatchObject([{ range: { start: { line: 1 } } }]),
  );
  client.write("\nlet rate = nope", "é b.margo");
  const [mistake] = await client.diagnostics();
  expect(mistake.message).toContain("in é b.margo, line 2: `nope` is not defined");
  expect(mistake.range.start).toEqual({ line: 0, character: 21 });
  expect(mistake.relatedInformation[0].location.uri).toBe(client.uriOf("é b.margo"));
  client.close("é b.margo");
  expect(await client.diagnostics()).toEqual([]);
});

const READER = 'assert sum(table("d.csv").paid) == 3';

test("a watched data file refreshes the specs that read it, or that missed it", async () => {
  const client = await editor();
  client.write(READER);
  expect(await client.diagnostics()).toMatchObject([{ code: "cannot-read" }]);
  expect(JSON.stringify(client.heard.find(({ method }) => method === "client/registerCapability"))).toContain("csv");
  writeFileSync(join(client.folder, "d.csv"), "paid\n1\n2\n");
  const changes = [{ uri: client.uriOf("d.csv"), type: 1 }];
  client.connection.sendNotification("workspace/didChangeWatchedFiles", { changes });
  await soon(() => expect(client.heard.filter(({ method }) => method === "margo/evaluated")).toHaveLength(2));
  expect(client.published("a.margo").at(-1).diagnostics).toEqual([]);
  client.write("paid\n5\n", "d.csv");
  expect(await client.diagnostics()).toHaveLength(1);
  expect(client.published("d.csv")).toEqual([]);
});

test("without watchers, a changed file is noticed at the next edit of any spec", async () => {
  const client = await editor({ "d.csv": "paid\n1\n2\n" }, {});
  client.write(READER);
  expect(await client.diagnostics()).toEqual([]);
  writeFileSync(join(client.folder, "d.csv"), "paid\n1\n20\n");
  client.write("let other = 1", "b.margo");
  await soon(() => expect(client.published("a.margo").at(-1).diagnostics).toHaveLength(1));
  expect(client.heard.filter(({ method }) => /register|refresh/.test(method))).toEqual([]);
});

test("the root rule holds, for open buffers too, and a new margo.json widens it", async () => {
  const client = await editor({ "up.margo": "let x = 1", "in/other.margo": "" });
  symlinkSync(join(client.folder, "up.margo"), join(client.folder, "in/link.margo"));
  client.write("let x = 1", "in/link.margo");
  client.write('import { x } from "../up.margo"\nimport { x as y } from "link.margo"\nlet z = x + y', "in/a.margo");
  const refused = await client.diagnostics("in/a.margo");
  expect(refused.map(({ message }) => message.includes("outside the root"))).toEqual([true, true]);
  writeFileSync(join(client.folder, "margo.json"), "{}");
  expect(await client.diagnostics("in/a.margo")).toEqual([]);
});

test("an untitled buffer is evaluated, and reads from the workspace's folder", async () => {
  const client = await editor({ "d.csv": "paid\n1\n2\n" });
  client.write(motor() + READER, "untitled:Untitled-1");
  expect(await client.diagnostics("untitled:Untitled-1")).toEqual([]);
  expect((await client.results("untitled:Untitled-1")).html).toContain("1,000");
});

test("the server leaves when it is told to", async () => {
  const client = await editor();
  const status = new Promise((resolve) => client.server.on("exit", resolve));
  await client.connection.sendRequest("shutdown");
  client.connection.sendNotification("exit");
  expect(await status).toBe(0);
});
