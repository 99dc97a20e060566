import { languages, type TextDocument } from "vscode";

/** The server is not shown the other kinds of document, such as the old side of a git diff. */
export const SPECS = [
  { language: "margo", scheme: "file" },
  { language: "margo", scheme: "untitled" },
];

export function isSpec(document: TextDocument): boolean {
  return languages.match(SPECS, document) > 0;
}
