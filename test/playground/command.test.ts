import { symlinkSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { serveFolder } from "../../cli/static-server.ts";
import { margo, scratchFolder } from "../scratch.ts";
import { startPlayground } from "./serve.ts";

/** Unlike `fetch`, this sends the path as it is written. */
function statusOf(port, path, method = "GET") {
  return new Promise((resolve, reject) => {
    const asking = request({ host: "127.0.0.1", port, path, method, agent: false }, (response) => {
      response.resume();
      resolve(response.statusCode);
    });
    asking.on("error", reject).end();
  });
}

test("the command serves the page and all that it needs, and names a busy port", async () => {
  const { address, stop } = await startPlayground();
  onTestFinished(stop);
  const page = await (await fetch(address)).text();
  expect(page).toContain("default-src 'none'");
  const linked = [...page.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, name]) => name);
  for (const name of [...linked, "server-worker.js", "evaluation-worker.js", "editor-worker.js"]) {
    expect(await statusOf(address.port, `/${name}`, "HEAD"), name).toBe(200);
  }
  const second = margo(".", "playground", "--port", address.port);
  expect(second.stderr).toContain(`error: port ${address.port} is in use; choose another with --port`);
  expect(second.status).toBe(2);
});

test.each(["70000", "-1", "80.5", "http"])("--port %s is wrong usage", (port) => {
  const { status, stderr } = margo(".", "playground", "--port", port);
  expect(stderr).toContain("a whole number from 0 to 65535");
  expect(status).toBe(2);
});

test("only the folder's own files are served, and only to this machine", async () => {
  const folder = scratchFolder({ "site/index.html": "page", "beside.txt": "private" });
  symlinkSync(join(folder, "beside.txt"), join(folder, "site/link.txt"));
  const server = await serveFolder(join(folder, "site"), 0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address();
  expect(address).toBe("127.0.0.1");
  expect(await statusOf(port, "/?from=mail")).toBe(200);
  expect(await statusOf(port, "/", "POST")).toBe(405);
  for (const path of ["/../beside.txt", "/%2e%2e/beside.txt", "/..\\beside.txt", "/link.txt", "/%"]) {
    expect(await statusOf(port, path), path).toBe(404);
  }
});

test("a folder without the page is an error", async () => {
  await expect(serveFolder(scratchFolder(), 0)).rejects.toThrow(/playground's files are missing/);
});
