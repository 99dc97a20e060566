import type { Command } from "commander";
import { evaluateFile } from "../../api/open-spec.ts";
import type { RunOptions } from "../../api/options.ts";
import { renderRun, runFormats } from "../../runtime/report/run-output.ts";
import { paletteFor, printOutcome } from "../console.ts";
import { budgetOption, formatOption, rootOption, setOption } from "../options.ts";
import { showingProgress } from "../progress.ts";

async function run(file: string, options: RunOptions & { format: (typeof runFormats)[number] }): Promise<void> {
  const evaluation = await showingProgress((watched) => evaluateFile(file, { ...options, ...watched }));
  const output = renderRun(evaluation, options.format, paletteFor(process.stdout));
  printOutcome(output, evaluation.diagnostics(), options.format);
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
