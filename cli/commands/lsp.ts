import { createRequire } from "node:module";
import { type Command, Option } from "commander";

/** The server is a bundle of its own, which reads its options from the command line for itself. */
function start(): void {
  if (!process.argv.includes("--stdio")) process.argv.push("--stdio");
  createRequire(__filename)("./server.cjs");
}

export function addLsp(margo: Command): void {
  margo
    .command("lsp")
    .description("start the language server, for an editor")
    .option("--stdio", "speak on standard input and output (the default)")
    .addOption(new Option("--clientProcessId <id>", "end when this process does").hideHelp())
    .action(start);
}
