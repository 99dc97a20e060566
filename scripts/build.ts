import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { buildPlayground } from "./build-playground.ts";
import { buildServer } from "./build-server.ts";
import { bundle, forNode, writeNotices } from "./bundle.ts";

const REQUIRE_IN_A_MODULE = `import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);`;

async function buildCommand(): Promise<string[]> {
  const packages = await bundle({ ...forNode, entryPoints: ["cli/main.ts"], outfile: "dist/cli.cjs", minify: true });
  await bundle({ ...forNode, entryPoints: ["cli/launch.ts"], outfile: "dist/margo.cjs" });
  chmodSync("dist/margo.cjs", 0o755);
  const warmUp = ["dist/margo.cjs", "run", "examples/triangle.margo", "--format", "json"];
  execFileSync(process.execPath, warmUp, { env: { ...process.env, MARGO_KEEP_COMPILED_CODE: "1" } });
  return packages;
}

async function buildApi(): Promise<string[]> {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "api/tsconfig.json"], { stdio: "inherit" });
  return bundle({
    ...forNode,
    entryPoints: ["api/index.ts"],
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
  buildCommand(),
  buildApi(),
  buildServer("dist"),
  buildPlayground("dist/playground"),
]);
writeNotices("dist/THIRD-PARTY.txt", packages.flat());
