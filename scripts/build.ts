import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { buildCommand } from "./build-command.ts";
import { buildPlayground } from "./build-playground.ts";
import { buildServer } from "./build-server.ts";
import { bundle, forNode, writeNotices } from "./bundle.ts";

const REQUIRE_IN_A_MODULE = `import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);`;

async function buildApi(): Promise<string[]> {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "api/tsconfig.json"], { stdio: "inherit" });
  return bundle({
    ...forNode,
    entryPoints: ["api/index.ts", "api/worker.ts"],
    outdir: "dist/api",
    format: "esm",
    splitting: true,
    banner: { js: REQUIRE_IN_A_MODULE },
  });
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
cpSync("runtime/library/std", "dist/std", { recursive: true, filter: (path) => !path.endsWith(".ts") });
const packages = await Promise.all([
  buildCommand("dist"),
  buildApi(),
  buildServer("dist"),
  buildPlayground("dist/playground"),
]);
writeNotices("dist/THIRD-PARTY.txt", packages.flat());
