import type { Command } from "commander";
import { type FormatOptions, formatFiles } from "../../api/format-specs.ts";
import { counted } from "../../runtime/report/figures.ts";
import { printable } from "../../runtime/report/render/terminal.ts";
import { FAULT, failOnError, showDiagnostics } from "../console.ts";

function fmt(paths: string[], options: FormatOptions): void {
  const { specs, changed, diagnostics } = formatFiles(paths, options);
  failOnError(diagnostics);
  if (options.check && changed.length > 0) process.exitCode = FAULT;
  showDiagnostics(diagnostics);
  if (diagnostics.length > 0) process.stderr.write("\n");
  const faulty = new Set(diagnostics.map(({ span }) => span.source.name)).size;
  const skipped = faulty > 0 ? `, ${faulty} skipped for errors` : "";
  const outcome = `${changed.length} ${options.check ? "would change" : "changed"}${skipped}`;
  const lines = changed.map((spec) => `${options.check ? "Would format" : "Formatted"} ${printable(spec)}\n`);
  process.stdout.write(`${lines.join("")}${counted(specs.length, "spec")}: ${outcome}\n`);
}

export function addFmt(margo: Command): void {
  margo
    .command("fmt")
    .description("rewrite specs in the one canonical layout")
    .argument("<paths...>", "specs, or folders of them")
    .option("--check", "write nothing; list what would change, and fail if anything would")
    .action(fmt);
}
