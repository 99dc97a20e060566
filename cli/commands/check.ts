import type { Command } from "commander";
import { checkSpecs } from "../../api/check-specs.ts";
import { findSpecs } from "../../api/find-specs.ts";
import type { CheckOptions } from "../../api/options.ts";
import { counted } from "../../runtime/report/figures.ts";
import { tally } from "../../runtime/report/render/diagnostics.ts";
import { renderJson } from "../../runtime/report/render/json.ts";
import { checkResult } from "../../runtime/report/run-output.ts";
import { failOnError, showDiagnostics } from "../console.ts";
import { budgetOption, formatOption, rootOption } from "../options.ts";
import { showingProgress } from "../progress.ts";

async function check(paths: string[], options: CheckOptions & { format: string }): Promise<void> {
  const specs = findSpecs(paths);
  const diagnostics = await showingProgress((watched) => checkSpecs(specs, { ...options, ...watched }));
  failOnError(diagnostics);
  if (options.format === "json") {
    process.stdout.write(renderJson(checkResult(diagnostics)));
    return;
  }
  showDiagnostics(diagnostics);
  if (diagnostics.length > 0) process.stderr.write("\n");
  process.stdout.write(`Checked ${counted(specs.length, "spec")}: ${tally(diagnostics)}\n`);
}

export function addCheck(margo: Command): void {
  margo
    .command("check")
    .description("report every diagnostic and failed assertion")
    .argument("<paths...>", "specs, or folders of them")
    .addOption(formatOption(["text", "json"]))
    .addOption(rootOption())
    .addOption(budgetOption())
    .action(check);
}
