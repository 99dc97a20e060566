import picocolors from "picocolors";
import type { Diagnostic } from "../language/diagnostic.ts";
import { renderDiagnostics } from "../runtime/report/render/diagnostics.ts";
import type { Palette } from "../runtime/report/render/terminal.ts";

export const FAULT = 1;
export const WRONG_USAGE = 2;

export function paletteFor(stream: NodeJS.WriteStream): Palette {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY === true && TERM !== "dumb";
  return picocolors.createColors(wanted && !NO_COLOR);
}

export function failOnError(diagnostics: readonly Pick<Diagnostic, "severity">[]): void {
  if (diagnostics.some(({ severity }) => severity === "error")) process.exitCode = FAULT;
}

export function showDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) process.stderr.write(renderDiagnostics(diagnostics, paletteFor(process.stderr)));
}

/** JSON holds its own diagnostics. Otherwise they come last, so that they do not scroll away above the figures. */
export function printOutcome(output: string, diagnostics: readonly Diagnostic[], format: string): void {
  process.stdout.write(output);
  failOnError(diagnostics);
  if (format === "json" || diagnostics.length === 0) return;
  if (output) process.stderr.write("\n");
  showDiagnostics(diagnostics);
}
