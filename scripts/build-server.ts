import { join } from "node:path";
import { bundle, forNode } from "./bundle.ts";

/** The server expects the sources of the `std/` modules in a folder `std` beside it. */
export function buildServer(folder: string): Promise<string[]> {
  return bundle({ ...forNode, entryPoints: ["lsp/node/main.ts"], outfile: join(folder, "server.cjs"), minify: true });
}
