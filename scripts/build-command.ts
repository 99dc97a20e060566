import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { bundle, forNode } from "./bundle.ts";

/** Commander loads this for a kind of subcommand that Margo does not have, which costs a twentieth of a run. */
const withoutChildProcesses: Plugin = {
  name: "without-child-processes",
  setup(build): void {
    build.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /commander/.test(importer) ? { path: "nothing", namespace: "empty" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

/** In the form that cli/launch.ts expects. esbuild escapes the characters of strings, but not those of patterns. */
async function buildEntry(name: string, folder: string): Promise<string[]> {
  const outfile = `${folder}/${name}.cjs`;
  const entryPoints = [`cli/entries/${name}.ts`];
  const packages = await bundle({ ...forNode, entryPoints, outfile, minify: true, plugins: [withoutChildProcesses] });
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const code = readFileSync(outfile, "utf8").replace(/[\u0080-\uffff]/g, escaped);
  writeFileSync(outfile, `(function (require, __filename, __dirname) {${code}\n})`);
  return packages;
}

export async function buildCommand(folder: string): Promise<string[]> {
  const launcher = `${folder}/margo.cjs`;
  const packages = await Promise.all(["run-or-check", "every-command"].map((name) => buildEntry(name, folder)));
  await bundle({ ...forNode, entryPoints: ["cli/launch.ts"], outfile: launcher });
  chmodSync(launcher, 0o755);
  const warmUp = (...args: string[]): void =>
    void execFileSync(process.execPath, [launcher, ...args], {
      env: { ...process.env, MARGO_KEEP_COMPILED_CODE: "1" },
    });
  // Each run adds the functions that it used to the code kept by those before.
  for (const format of ["json", "text"]) warmUp("run", "examples/triangle.margo", "--format", format);
  warmUp("check", "examples/company.margo", "examples/variable_annuity.margo");
  warmUp("report", "examples/triangle.margo", "-o", `${folder}/warm-up.html`);
  rmSync(`${folder}/warm-up.html`);
  return packages.flat();
}
