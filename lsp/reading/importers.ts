import type { Identifier } from "../../language/ast.ts";
import { readSource } from "../../runtime/evaluate/load.ts";
import { DomainError } from "../../runtime/numerics/domain-error.ts";
import type { Analysis, Files } from "../files.ts";
import type { OpenSpec } from "../open-spec.ts";
import { uriUnder } from "../places.ts";

/** Names a declared identifier alike in every program that reaches its file. */
export function keyOf(files: Files, analysis: Analysis, { span }: Identifier): string {
  return `${files.uriOf(analysis, span.source)}#${span.start}`;
}

/** Links are passed over: they may go round in a circle, and would give one file two names. */
function specsUnder(files: Files, root: string): string[] {
  const [specs, folders] = [[] as string[], [""]];
  for (const folder of folders) {
    for (const { name, isFolder, isLink } of files.list(root, folder)) {
      if (isLink || name === "node_modules") continue;
      if (isFolder) folders.push(`${folder}${name}/`);
      else if (/\.margo$/i.test(name)) specs.push(uriUnder(root, folder + name));
    }
  }
  return specs;
}

function textAt(files: Files, uri: string): string {
  const buffer = files.buffers.get(uri);
  if (buffer) return buffer.getText();
  const { root, path } = files.placeOf(uri);
  try {
    return readSource(files.hostOf(root), path).text;
  } catch (error) {
    if (error instanceof DomainError) return "";
    throw error;
  }
}

/** This spec, and every other in its root or the workspace, open or not, whose text holds one of these names. */
export function specsMentioning(spec: OpenSpec, names: readonly string[]): Analysis[] {
  const { files, analysis } = spec;
  const roots = new Set([...files.folders, ...(analysis.root === undefined ? [] : [analysis.root])]);
  const open = [...files.buffers].flatMap(([uri, { languageId }]) => (languageId === "margo" ? uri : []));
  const uris = new Set([...open.filter(isEditable), ...[...roots].flatMap((root) => specsUnder(files, root))]);
  uris.delete(spec.uri);
  const others = [...uris].flatMap((uri) => {
    const text = textAt(files, uri);
    const normal = text.normalize("NFC");
    return names.some((name) => normal.includes(name)) ? files.analyse(uri, text) : [];
  });
  return [analysis, ...others];
}

/** Other schemes are views, such as an old revision in a diff. */
function isEditable(uri: string): boolean {
  return /^(file|untitled):/.test(uri);
}
