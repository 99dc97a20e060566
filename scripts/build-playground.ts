import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.ts";

/** Monaco carries its own copies of these, so the bundler does not see them as packages. */
const INSIDE_MONACO = ["node_modules/marked", "node_modules/dompurify", "playground/codicons"];

/** Every file under examples/ that a spec could read, in base 64. */
function exampleFiles(): Record<string, string> {
  const paths = readdirSync("examples", { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => statSync(join("examples", path)).isFile() && !/(^|\/)\.|\.md$/.test(path));
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join("examples", path), "base64")]));
}

export async function buildPlayground(folder: string): Promise<string[]> {
  for (const name of ["index.html", "icon.svg"]) cpSync(join("playground", name), join(folder, name));
  const packages = await bundle({
    entryPoints: {
      playground: "playground/main.ts",
      "editor-worker": "monaco-editor/editor/editor.worker.js",
      "server-worker": "lsp/browser/server-worker.ts",
      "evaluation-worker": "lsp/browser/evaluation-worker.ts",
    },
    outdir: folder,
    platform: "browser",
    format: "iife",
    minify: true,
    loader: { ".ttf": "file" },
    assetNames: "[name]",
    define: { EXAMPLE_FILES: JSON.stringify(exampleFiles()) },
  });
  return [...packages, ...INSIDE_MONACO];
}
