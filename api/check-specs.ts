import type { Diagnostic } from "../language/diagnostic.ts";
import { evaluateFile, type Watched } from "./open-spec.ts";
import type { CheckOptions } from "./options.ts";

/** A fault in a file that several of them import is given once. */
export async function checkSpecs(
  specs: readonly string[],
  { root, budget, onProgress }: CheckOptions & Watched,
): Promise<Diagnostic[]> {
  const found = new Map<string, Diagnostic>();
  for (const spec of specs) {
    const evaluation = await evaluateFile(spec, { root, budget, onProgress });
    for (const diagnostic of evaluation.diagnostics()) {
      found.set(`${diagnostic.span.source.name} ${diagnostic.span.start} ${diagnostic.message}`, diagnostic);
    }
  }
  return [...found.values()];
}
