import { Command, CommanderError } from "commander";
import { UsageError } from "../api/usage-error.ts";
import { needsLargerStack, offerLargerStack } from "../runtime/evaluate/overflow.ts";
import { renderJson } from "../runtime/report/render/json.ts";
import { printable } from "../runtime/report/render/terminal.ts";
import { checkResult } from "../runtime/report/run-output.ts";
import { version } from "../runtime/report/version.ts";
import { FAULT, WRONG_USAGE } from "./console.ts";
import { hasLargerStack, runOnLargerStack } from "./larger-stack.ts";

const EPILOGUE = `
Start with: margo init && margo run liability.margo
Exit status: 0 fine, 1 a fault in a spec or its data, 2 wrong usage.`;

/** A program that asked for JSON gets JSON, whatever went wrong. */
function reportFailure(error: unknown, command: Command | undefined): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
    return;
  }
  const isUsage = error instanceof UsageError;
  const code = isUsage ? "usage" : "internal-error";
  const cause = error instanceof Error ? error.message : String(error);
  const message = isUsage ? cause : `a bug in Margo stopped this: ${cause}`;
  process.exitCode = isUsage ? WRONG_USAGE : FAULT;
  process.stderr.write(`${isUsage ? "error" : `error[${code}]`}: ${printable(message)}\n`);
  if (command?.opts().format !== "json") return;
  const [name = ""] = command.args;
  const span = { source: { path: name, name, text: "" }, start: 0, end: 0 };
  process.stdout.write(renderJson({ ...checkResult([{ severity: "error", code, message, span }]), values: {} }));
}

export async function main(commands: readonly ((margo: Command) => void)[]): Promise<void> {
  // A reader that has seen enough, such as `head`, is no fault.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE")
      reportFailure(new UsageError(`the output cannot be written: ${error.message}`), undefined);
    process.exit();
  });
  let running: Command | undefined;
  const margo = new Command("margo")
    .description("Values insurance liabilities and their risk margins from .margo specs.")
    .version(version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .addHelpText("after", EPILOGUE)
    .showHelpAfterError("(add --help for the usage)")
    .exitOverride()
    .hook("preAction", (_, command) => {
      running = command;
    });
  for (const add of commands) add(margo);
  if (!hasLargerStack) offerLargerStack();
  try {
    await margo.parseAsync();
  } catch (error) {
    if (needsLargerStack(error)) process.exitCode = await runOnLargerStack();
    else reportFailure(error, running);
  }
}
