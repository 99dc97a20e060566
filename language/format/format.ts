import type { Diagnostic } from "../diagnostic.ts";
import { errorAt } from "../faults.ts";
import type { Source } from "../source.ts";
import { parse } from "../syntax/parse.ts";
import { layoutOf } from "./items.ts";
import { piecesOf } from "./pieces.ts";
import { print } from "./print.ts";
import { sameTree, wording } from "./unchanged.ts";

type Formatted = { text: string } | { diagnostics: readonly Diagnostic[] };

/** Deep indents could make a text of any size; past this the parser is sure to refuse it. */
const MOST_CHARACTERS = 10e6;

function refusal(source: Source, code: string, message: string): Formatted {
  return { diagnostics: [errorAt({ source, start: 0, end: 0 }, code, message)] };
}

/** A spec in the canonical layout, with its own byte-order mark and line ends; or why it must stay as it is. */
export function format(source: Source): Formatted {
  const { module, diagnostics } = parse(source);
  if (diagnostics.length > 0) return { diagnostics };
  const mark = source.text.startsWith("\ufeff") ? "\ufeff" : "";
  const lineEnd = /\r\n|\r|\n/.exec(source.text)?.[0] ?? "\n";
  const pieces = piecesOf(source.text.slice(mark.length));
  const body = [...print(layoutOf(module, pieces), MOST_CHARACTERS), ""].join(lineEnd);
  const text = mark + body;
  if (text === source.text) return { text };

  const again = parse({ ...source, text });
  if (again.diagnostics[0]?.code === "spec-too-large") {
    return refusal(source, "spec-too-large", `this spec cannot be laid out, as ${again.diagnostics[0].message}`);
  }
  if (again.diagnostics.length > 0 || !sameTree(module, again.module) || wording(pieces) !== wording(piecesOf(body))) {
    return refusal(source, "internal-format", "a bug in Margo's formatter would change what this spec says");
  }
  return { text };
}
