import { format } from "../../../language/format/format.ts";

export function sourceOf(text: string) {
  return { path: "spec.margo", name: "spec.margo", text };
}

export function formatted(text: string) {
  const result = format(sourceOf(text));
  if ("text" in result) return result.text;
  throw new Error(`${result.diagnostics[0].message}\n${text.slice(0, 2000)}`);
}
