import { decodeText } from "../../runtime/data/decode.ts";
import { modules } from "../../runtime/library/std/index.ts";
import type { Content } from "../files/paths.ts";
import type { Workspace } from "../files/workspace.ts";
import { LANGUAGE } from "./language.ts";
import { editor, Uri } from "./monaco.ts";

const STANDARD_SCHEME = "margo-std";
const MOST_BYTES_SHOWN = 200_000;

export function uriOf(path: string): Uri {
  return Uri.from({ scheme: "file", path: `/${path}` });
}

/** The path of a file in the workspace. A `std/` module has none. */
export function pathOf(uri: Uri): string | undefined {
  return uri.scheme === "file" ? uri.path.slice(1) : undefined;
}

export function labelOf(uri: Uri): string {
  return pathOf(uri) ?? `std${uri.path.replace(/\.margo$/, "")}`;
}

function textOf(content: Content): string {
  if (typeof content === "string") return content;
  if (content[0] === 0x50 && content[1] === 0x4b && content[2] === 3) {
    return "A workbook cannot be shown here. To see what Margo read, hover over the name that holds its table.";
  }
  if (content.length <= MOST_BYTES_SHOWN) return decodeText(content);
  // Cutting at a line's end keeps every character whole.
  const start = content.subarray(0, content.lastIndexOf(0x0a, MOST_BYTES_SHOWN) + 1);
  return `${decodeText(start)}\n… The file goes on. Margo reads all of it.`;
}

/** Monaco's models of the files, made when first needed and kept in step with the workspace. */
export class Models {
  private isFollowing = false;

  constructor(private readonly workspace: Workspace) {
    workspace.onChange((path, content) => this.follow(editor.getModel(uriOf(path)), content));
  }

  get(uri: Uri): editor.ITextModel | undefined {
    return editor.getModel(uri) ?? this.create(uri);
  }

  private create(uri: Uri): editor.ITextModel | undefined {
    const path = pathOf(uri);
    const content = uri.scheme === STANDARD_SCHEME ? modules.get(labelOf(uri)) : this.workspace.files.get(path ?? "");
    if (content === undefined) return undefined;
    const model = editor.createModel(textOf(content), typeof content === "string" ? LANGUAGE : "plaintext", uri);
    const bracketColorizationOptions = { enabled: false, independentColorPoolPerBracketType: false };
    model.updateOptions({ tabSize: 2, indentSize: 2, insertSpaces: true, bracketColorizationOptions });
    if (path && typeof content === "string") {
      model.onDidChangeContent(() => this.isFollowing || this.workspace.write(path, model.getValue()));
    }
    return model;
  }

  private follow(model: editor.ITextModel | null, content: Content | undefined): void {
    if (content === undefined) model?.dispose();
    if (!model || content === undefined) return;
    const text = textOf(content);
    if (model.getValue() === text) return;
    // As an edit, so that it can be undone.
    this.isFollowing = true;
    model.pushStackElement();
    model.pushEditOperations([], [{ range: model.getFullModelRange(), text }], () => null);
    model.pushStackElement();
    this.isFollowing = false;
  }
}
