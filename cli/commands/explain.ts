import type { Command } from "commander";
import type { RunOptions } from "../../api/options.ts";
import { renderExplanation } from "../../runtime/report/explain/text.ts";
import { renderJson } from "../../runtime/report/render/json.ts";
import { paletteFor, printOutcome } from "../console.ts";
import { budgetOption, formatOption, rootOption, setOption } from "../options.ts";
import { showingProgress } from "../progress.ts";

async function explain(file: string, path: string, options: RunOptions & { format: string }): Promise<void> {
  const { explainFile, explainResult } = await import("../../api/explain.ts");
  const explained = await showingProgress((watched) => explainFile(file, path, { ...options, ...watched }));
  const { explanation, diagnostics } = explained;
  const text = explanation ? renderExplanation(explanation, paletteFor(process.stdout)) : "";
  printOutcome(options.format === "json" ? renderJson(explainResult(explained)) : text, diagnostics, options.format);
}

export function addExplain(margo: Command): void {
  margo
    .command("explain")
    .description("trace a figure back to the lines and data behind it")
    .argument("<file>", "a .margo file")
    .argument("<path>", "the figure, such as motor.margin")
    .addOption(formatOption(["text", "json"]))
    .addOption(setOption())
    .addOption(rootOption())
    .addOption(budgetOption())
    .action(explain);
}
