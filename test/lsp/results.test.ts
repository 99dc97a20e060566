import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { linkedPlace } from "../../lsp/protocol.ts";
import { editor, motor } from "./client.ts";

const marginIn = ({ html }: { html: string }) => /data-figure="motor.margin">([\d.]+)/.exec(html)?.[1];

async function viewer(files = {}) {
  const client = await editor(files);
  const resultsOf = (text: string) => {
    client.write(text);
    return client.results();
  };
  return { client, resultsOf };
}

test("while a typo stands, the last good figures stay under it, marked as out of date", async () => {
  const { resultsOf } = await viewer();
  expect((await resultsOf(motor("typo"))).isOutdated).toBe(false);
  expect(marginIn(await resultsOf(motor(2)))).toMatch(/^200/);
  for (const text of [motor("typo"), motor("2 *"), "liability mot"]) {
    const results = await resultsOf(text);
    expect(results.isOutdated).toBe(true);
    expect(results.html).toMatch(/class="error"[\s\S]*Out of date[\s\S]*class="outdated"[\s\S]*motor\.margin">200/);
  }
  expect((await resultsOf(motor(3))).html).not.toContain("Out of date");
});

test("a mistake that costs no figure holds none back", async () => {
  const { resultsOf } = await viewer();
  await resultsOf(`${motor(2)}let gone = 1`);
  expect(marginIn(await resultsOf(`${motor(3)}assert false`))).toMatch(/^300/);
  expect(marginIn(await resultsOf(`${motor(4)}let unfinished =`))).toMatch(/^400/);
});

test("the view starts with the chart, has no sources or inputs, and links to the files", async () => {
  const { client, resultsOf } = await viewer({ "b.margo": "\nlet view = 1 / 0" });
  const results = await resultsOf(`import { view } from "b.margo"\nlet rate = 3%\nlet a = view\n${motor()}`);
  expect(results.html).not.toMatch(/Sources|Inputs|data-hash|<h1/);
  expect(results.html.indexOf("<svg")).toBeLessThan(results.html.indexOf("<h2>Values"));
  const [, href] = /href="([^"]+)">b\.margo/.exec(results.html) ?? [];
  expect(linkedPlace(results, href)).toEqual({ uri: client.uriOf("b.margo"), line: 2 });
});

test("the setting `margo.budget` multiplies the budget, and a spent budget names it", async () => {
  const { client, resultsOf } = await viewer();
  const set = (budget: unknown) =>
    client.connection.sendNotification("workspace/didChangeConfiguration", { settings: { margo: { budget } } });
  await set(0.001);
  const { html } = await resultsOf("let a = sum([n * n for n in range(1, 500_000)])");
  expect(html).toContain("margo.budget");
  expect(html).not.toContain("--budget");
  expect((await client.diagnostics())[0].message).toContain("`margo.budget`");
  await set("nonsense");
  expect(await client.diagnostics()).toEqual([]);
});

test.runIf(process.platform === "linux")("values that pile up over edits keep the server under 1 GB", async () => {
  const { client, resultsOf } = await viewer();
  // Each list is 80 MB, and each edit adds six more.
  const lists = (count: number) =>
    Array.from({ length: count }, (_, n) => `let a${n} = repeat(${n + 1}, 10_000_000)`).join("\n");
  for (const count of [6, 12, 18, 24]) await resultsOf(lists(count));
  expect((await client.diagnostics()).map(({ code }) => code)).toEqual(["budget-spent"]);
  const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${client.server.pid}/status`, "utf8")) ?? [];
  expect(Number(kilobytes)).toBeLessThan(1e6);
});
