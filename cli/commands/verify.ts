import type { Command } from "commander";
import type { VerifyOptions } from "../../api/options.ts";
import { counted } from "../../runtime/report/figures.ts";
import { printable } from "../../runtime/report/render/terminal.ts";
import { FAULT, paletteFor, showDiagnostics } from "../console.ts";
import { budgetOption } from "../options.ts";
import { showingProgress } from "../progress.ts";

const MOST_SHOWN = 25;

function listed(label: string, texts: readonly string[]): string {
  const lines = texts.slice(0, MOST_SHOWN).map((text) => `${label}: ${printable(text)}\n`);
  return lines.join("") + (texts.length > MOST_SHOWN ? `… and ${texts.length - MOST_SHOWN} more\n` : "");
}

async function verify(file: string, options: VerifyOptions): Promise<void> {
  const { verifyFile } = await import("../../api/verify-file.ts");
  const { figures, problems, notes, diagnostics, extracted } = await showingProgress((watched) =>
    verifyFile(file, { ...options, ...watched }),
  );
  const { red, yellow } = paletteFor(process.stderr);
  const name = printable(file);
  showDiagnostics(diagnostics);
  process.stderr.write(listed(red("error"), problems) + listed(yellow("warning"), notes));
  if (extracted.length > 0)
    process.stdout.write(`Extracted ${counted(extracted.length, "file")} into ${printable(options.extract ?? "")}.\n`);
  if (problems.length > 0) {
    process.exitCode = FAULT;
    process.stdout.write(`${name} fails verification: ${counted(problems.length, "problem")}.\n`);
    return;
  }
  const failed = diagnostics.filter(({ severity }) => severity === "error").length;
  const caveat = failed > 0 ? ` It rightly shows ${counted(failed, "failed assertion")}.` : "";
  process.stdout.write(`${name} is verified: the sources inside it give its ${counted(figures, "figure")}.${caveat}\n`);
}

export function addVerify(margo: Command): void {
  margo
    .command("verify")
    .description("recompute a report from the sources inside it")
    .argument("<report>", "an .html file from margo report")
    .option("--extract <dir>", "also write its specs and data files into this folder")
    .addOption(budgetOption())
    .action(verify);
}
