import type { Declaration } from "../../../language/program.ts";
import { Evaluation, type RunSettings } from "../../evaluate/evaluation.ts";
import { type Host, outsideTheRoot } from "../../evaluate/host.ts";
import { openSpec } from "../../evaluate/load.ts";
import { library } from "../../library/catalog.ts";

/** A spec in its host. */
export interface Located {
  readonly host: Host;
  readonly path: string;
}

export type SideName = "old" | "new";

function relativePath(folder: readonly string[], path: string): string {
  const parts = path.split("/");
  let shared = 0;
  while (shared < folder.length && shared < parts.length - 1 && folder[shared] === parts[shared]) shared++;
  return [...folder.slice(shared).map(() => ".."), ...parts.slice(shared)].join("/");
}

/** Paths on a side start with its name, so that a mix of both sides' expressions still knows whose file each one means. */
function prefixed({ host }: Located, name: SideName): Host {
  const contents = new Map<string, Uint8Array>();
  const own = (path: string): string => {
    if (!path.startsWith(`${name}/`)) throw outsideTheRoot(`../${path}`);
    return path.slice(name.length + 1);
  };
  return {
    read(path: string, mostBytes: number): Uint8Array {
      const bytes = contents.get(path) ?? host.read(own(path), mostBytes);
      contents.set(path, bytes);
      return bytes;
    },
    nameOf: (path) => host.nameOf(own(path)),
  };
}

/** One version of a spec, evaluated. Keys match its files and names with the other version's, wherever each lies. */
export class Side {
  readonly name: SideName;
  readonly host: Host;
  readonly evaluation: Evaluation;
  readonly declarations = new Map<string, Declaration>();
  /** The data files that it read, by key. */
  readonly files = new Map<string, { readonly path: string; readonly bytes: Uint8Array }>();
  private readonly entry: string;

  private constructor(name: SideName, host: Host, evaluation: Evaluation) {
    this.name = name;
    this.host = host;
    this.evaluation = evaluation;
    this.entry = evaluation.program.entry.syntax.source.path;
    for (const module of evaluation.program.modules.values()) {
      for (const declaration of module.declarations.values())
        this.declarations.set(this.keyOf(declaration), declaration);
    }
    for (const [path, bytes] of evaluation.dataFiles()) this.files.set(this.fileKey(path), { path, bytes });
  }

  static async open(name: SideName, spec: Located, options: RunSettings): Promise<Side> {
    const host = prefixed(spec, name);
    const path = `${name}/${spec.path}`;
    return new Side(name, host, await Evaluation.of(openSpec(host, path, options), host, options));
  }

  /** The path from the spec's own folder; of the spec itself, nothing. */
  fileKey(path: string): string {
    if (path === this.entry) return "";
    return library.modules.has(path) ? `<${path}>` : relativePath(this.entry.split("/").slice(0, -1), path);
  }

  keyOf({ item, name }: Declaration): string {
    return `${this.fileKey(item.span.source.path)}\n${name}`;
  }

  /** As its root knows it. */
  shownPath(path: string): string {
    return path.slice(this.name.length + 1);
  }
}
