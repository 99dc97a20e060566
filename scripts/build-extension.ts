import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { version } from "../runtime/report/version.ts";
import manifest from "../vscode-extension/manifest.json";
import { buildServer } from "./build-server.ts";
import { bundle, forNode, writeNotices } from "./bundle.ts";

async function assemble(folder: string): Promise<void> {
  const packages = await Promise.all([
    buildServer(folder),
    bundle({
      ...forNode,
      entryPoints: ["vscode-extension/extension.ts"],
      outfile: join(folder, "extension.cjs"),
      external: ["vscode"],
      minify: true,
    }),
    bundle({
      entryPoints: ["vscode-extension/webview/main.ts", "vscode-extension/webview/main.css"],
      outdir: join(folder, "webview"),
    }),
  ]);
  writeNotices(join(folder, "THIRD-PARTY.txt"), packages.flat());
  cpSync("LICENSE", join(folder, "LICENSE.txt"));
  cpSync("playground/icon.svg", join(folder, "icon.svg"));
  cpSync("vscode-extension/contributions", folder, { recursive: true });
  cpSync("runtime/library/std", join(folder, "std"), { recursive: true, filter: (path) => !path.endsWith(".ts") });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, version, files: readdirSync(folder) }));
}

const folder = mkdtempSync(join(tmpdir(), "margo-extension-"));
try {
  await assemble(folder);
  const packagePath = resolve(`margo-${version}.vsix`);
  await createVSIX({ cwd: folder, packagePath, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
