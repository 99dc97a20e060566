import type { Command } from "commander";
import type { RunOptions } from "../../api/options.ts";
import { printable } from "../../runtime/report/render/terminal.ts";
import { failOnError, showDiagnostics } from "../console.ts";
import { budgetOption, rootOption, setOption } from "../options.ts";
import { showingProgress } from "../progress.ts";

async function report(file: string, options: RunOptions & { output: string }): Promise<void> {
  const { writeReport } = await import("../../api/write-report.ts");
  const { review, carriesInputs, diagnostics } = await showingProgress((watched) =>
    writeReport(file, options.output, { ...options, ...watched }),
  );
  failOnError(diagnostics);
  showDiagnostics(diagnostics);
  if (diagnostics.length > 0) process.stderr.write("\n");
  if (!review) {
    process.stderr.write(`${printable(options.output)} was not written, because the spec has errors.\n`);
    return;
  }
  const data = review.inputs.filter(({ kind }) => kind === "data").map(({ path }) => path);
  const files = data.length > 0 ? `, and of these data files in full: ${data.join(", ")}` : "; there are no data files";
  const notice = `It carries a copy of the specs${files}.${data.length > 0 ? " Whoever has the report can read them." : ""}`;
  process.stdout.write(`Wrote ${printable(options.output)}.\n${carriesInputs ? `${printable(notice)}\n` : ""}`);
}

export function addReport(margo: Command): void {
  margo
    .command("report")
    .description("write the document that a reviewer gets")
    .argument("<file>", "a .margo file")
    .requiredOption(
      "-o, --output <file>",
      "where to write it: an .html report that can be verified, or an .xlsx workbook",
    )
    .addOption(setOption())
    .addOption(rootOption())
    .addOption(budgetOption())
    .action(report);
}
