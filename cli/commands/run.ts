import type { Command } from "commander";
import { evaluateFile } from "../../api/open-spec.ts";
import type { RunOptions } from "../../api/options.ts";
import { renderRun, runFormats } from "../../runtime/report/run-output.ts";
import { failOnError, paletteFor, showDiagnostics } from "../console.ts";
import { budgetOption, formatOption, rootOption, setOption } from "../options.ts";

async function run(file: string, options: RunOptions & { format: (typeof runFormats)[number] }): Promise<void> {
  const evaluation = await evaluateFile(file, options);
  const output = renderRun(evaluation, options.format, paletteFor(process.stdout));
  const diagnostics = evaluation.diagnostics();
  process.stdout.write(output);
  failOnError(diagnostics);
  if (options.format === "json" || diagnostics.length === 0) return;
  // Last, so that on a terminal they do not scroll away above the figures.
  if (output) process.stderr.write("\n");
  showDiagnostics(diagnostics);
}

export function addRun(margo: Command): void {
  margo
    .command("run")
    .description("evaluate a spec and print its figures")
    .argument("<file>", "a .margo file")
    .addOption(formatOption(runFormats))
    .addOption(setOption())
    .addOption(rootOption())
    .addOption(budgetOption())
    .action(run);
}
