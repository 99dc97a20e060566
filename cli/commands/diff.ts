import type { Command } from "commander";
import type { CheckOptions } from "../../api/options.ts";
import { renderJson } from "../../runtime/report/render/json.ts";
import { renderMarkdown } from "../../runtime/report/render/markdown.ts";
import { renderText } from "../../runtime/report/render/text.ts";
import { paletteFor, printOutcome } from "../console.ts";
import { budgetOption, formatOption, rootOption } from "../options.ts";
import { showingProgress } from "../progress.ts";

async function diff(
  before: string,
  after: string,
  options: CheckOptions & { format: "text" | "json" | "markdown" },
): Promise<void> {
  const { compareFiles, diffResult } = await import("../../api/diff.ts");
  const { diffDocument } = await import("../../runtime/report/diff/document.ts");
  const comparison = await showingProgress((watched) => compareFiles(before, after, { ...options, ...watched }));
  const renderers = {
    text: (): string => renderText(diffDocument(comparison), paletteFor(process.stdout)),
    markdown: (): string => renderMarkdown(diffDocument(comparison)),
    json: (): string => renderJson(diffResult(comparison)),
  };
  printOutcome(renderers[options.format](), comparison.diagnostics, options.format);
}

export function addDiff(margo: Command): void {
  margo
    .command("diff")
    .description("show what moved between two versions of a spec, and why")
    .argument("<old>", "a path, or REVISION:path in git")
    .argument("<new>", "the same")
    .addOption(formatOption(["text", "json", "markdown"]))
    .addOption(rootOption())
    .addOption(budgetOption())
    .action(diff);
}
