import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";

/** A browser keeps edits by address, so the usual port is a fixed one. */
const USUAL_PORT = 6270;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
}

async function serve(options: { port: number }): Promise<void> {
  const { serveFolder } = await import("../static-server.ts");
  const server = await serveFolder(join(__dirname, "playground"), options.port);
  const { address, port } = server.address() as AddressInfo;
  process.stdout.write(`The playground is at http://${address}:${port}/\n`);
  process.stderr.write("Press Ctrl+C to stop it.\n");
}

export function addPlayground(margo: Command): void {
  margo
    .command("playground")
    .description("serve the browser editor on this machine")
    .option("--port <number>", "the port on 127.0.0.1, or 0 for any free one", parsePort, USUAL_PORT)
    .action(serve);
}
